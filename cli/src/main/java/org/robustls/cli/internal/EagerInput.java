package org.robustls.cli.internal;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;

/**
 * A pipe that is watched for a moment before its reader sleeps. A table passes it in many small
 * turns, and waking the reader for each takes longer than the copying.
 */
public record EagerInput(FileInputStream pipe) implements ReadableByteChannel {
  /** On one core, watching would only keep the writer waiting. */
  private static final long WATCH_NANOS =
      Runtime.getRuntime().availableProcessors() > 1 ? 150_000 : 0;

  @Override
  public int read(ByteBuffer buffer) throws IOException {
    long start = System.nanoTime();
    while (pipe.available() == 0 && System.nanoTime() - start < WATCH_NANOS) {
      Thread.onSpinWait();
    }
    return pipe.getChannel().read(buffer);
  }

  @Override
  public boolean isOpen() {
    return pipe.getChannel().isOpen();
  }

  @Override
  public void close() throws IOException {
    pipe.close();
  }
}
