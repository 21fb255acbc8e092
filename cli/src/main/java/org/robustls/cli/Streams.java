package org.robustls.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** The command's two outputs. */
final class Streams {
  private static final int FILE_TYPE = 0xF000;
  private static final Set<Integer> PIPE_AND_SOCKET = Set.of(0x1000, 0xC000);

  private Streams() {}

  /** Standard output. When its reader has seen enough, as {@code head} has, the rest is dropped. */
  static OutputStream results() {
    return new FilterOutputStream(new FileOutputStream(FileDescriptor.out)) {
      private boolean unread;

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        try {
          if (!unread) {
            out.write(bytes, from, length);
          }
        } catch (IOException e) {
          unread = isClosedPipe(e);
          if (!unread) {
            throw e;
          }
        }
      }
    };
  }

  /** The message is in the user's language, so the kind of file is asked first. */
  private static boolean isClosedPipe(IOException e) {
    try {
      return PIPE_AND_SOCKET.contains(
          (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE);
    } catch (IOException | UnsupportedOperationException notUnix) {
      return String.valueOf(e.getMessage()).contains("pipe");
    }
  }

  /** Messages quote users' text, in which a control character could steer the terminal. */
  static String harmless(String message) {
    return message.replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ");
  }
}
