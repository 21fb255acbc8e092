package org.robustls.data.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Parquet has no type for a duration. Arrow's writers store a count, and keep its unit in their own
 * schema, a FlatBuffers message in the file's metadata. Four of its fields are read here, which is
 * not worth Arrow's libraries.
 */
final class ArrowSchema {
  static final String KEY = "ARROW:schema";

  // Places in the tables Message, Schema, Field and Duration of Arrow's format.
  private static final int MESSAGE_HEADER = 2;
  private static final int SCHEMA_FIELDS = 1;
  private static final int FIELD_NAME = 0;
  private static final int FIELD_TYPE_TAG = 2;
  private static final int FIELD_TYPE = 3;
  private static final int DURATION_UNIT = 0;
  private static final int DURATION_TAG = 18;
  private static final int MILLISECONDS = 1;

  private final ByteBuffer bytes;

  private ArrowSchema(byte[] message) {
    bytes = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** For each column of durations, the decimals of a second that it counts: 0, 3, 6 or 9. */
  static Map<String, Integer> durations(String base64) {
    return new ArrowSchema(Base64.getMimeDecoder().decode(base64)).durations();
  }

  private Map<String, Integer> durations() {
    // The message follows its length and, since Arrow 0.15, a mark of −1.
    int message = follow(bytes.getInt(0) == -1 ? 8 : 4);
    int fields = follow(place(follow(place(message, MESSAGE_HEADER)), SCHEMA_FIELDS));
    Map<String, Integer> decimals = new HashMap<>();
    for (int k = 1; k <= bytes.getInt(fields); k++) {
      int field = follow(fields + k * Integer.BYTES);
      int tag = place(field, FIELD_TYPE_TAG);
      if (tag >= 0 && bytes.get(tag) == DURATION_TAG) {
        int name = follow(place(field, FIELD_NAME));
        int unit = place(follow(place(field, FIELD_TYPE)), DURATION_UNIT);
        decimals.put(
            new String(bytes.array(), name + Integer.BYTES, bytes.getInt(name), UTF_8),
            3 * Objects.checkIndex(unit < 0 ? MILLISECONDS : bytes.getShort(unit), 4));
      }
    }
    return decimals;
  }

  private int follow(int offset) {
    return offset + bytes.getInt(offset);
  }

  /** Where a table holds a field; −1 if that has its default. */
  private int place(int table, int index) {
    int directory = table - bytes.getInt(table);
    int entry = (2 + index) * Short.BYTES;
    int offset = entry < bytes.getChar(directory) ? bytes.getChar(directory + entry) : 0;
    return offset == 0 ? -1 : table + offset;
  }
}
