package org.robustls.data.internal.reading;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks every member of a gzip file. The JDK's reader takes a torn later member for the end. */
final class Gzip extends InputStream {
  private final InputStream packed;
  private @Nullable InputStream member;

  Gzip(InputStream stream) {
    packed = new BufferedInputStream(stream, 1 << 16);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    while (member != null || hasMember()) {
      try {
        member = member != null ? member : new GzipCompressorInputStream(packed);
        int count = member.read(buffer, offset, length);
        if (count >= 0) {
          return count;
        }
      } catch (IOException e) {
        throw new IOException(
            packed.read() < 0
                ? "it is cut short, or its end is damaged"
                : "its gzip data are damaged");
      }
      member = null;
    }
    return -1;
  }

  /** Zeros may pad the end, as they do on tape. */
  private boolean hasMember() throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0);
    packed.reset();
    return next > 0;
  }
}
