package org.robustls.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Lists;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import com.google.common.primitives.Bytes;
import io.airlift.compress.lz4.Lz4Compressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** A Parquet writer for tests: one row group, one plain page a column, numbers and text. */
public final class ParquetBytes {
  /** How a page is packed. Hadoop and the others meant different things by the codec LZ4. */
  public enum Packing {
    NONE,
    BARE_LZ4,
    HADOOP_LZ4
  }

  private ParquetBytes() {}

  /** A column holds Doubles, Floats or Strings, and nulls. */
  public static byte[] of(
      Map<String, List<?>> columns, Packing packing, Consumer<FileMetaData> change)
      throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes("PAR1".getBytes(UTF_8));
    List<SchemaElement> schema =
        new ArrayList<>(List.of(new SchemaElement("schema").setNum_children(columns.size())));
    List<ColumnChunk> chunks = new ArrayList<>();
    int rows = columns.values().iterator().next().size();
    for (Map.Entry<String, List<?>> column : columns.entrySet()) {
      Object sample = column.getValue().stream().filter(Objects::nonNull).findFirst().orElseThrow();
      Type type =
          sample instanceof Double
              ? Type.DOUBLE
              : sample instanceof Float ? Type.FLOAT : Type.BYTE_ARRAY;
      schema.add(
          new SchemaElement(column.getKey())
              .setType(type)
              .setRepetition_type(FieldRepetitionType.OPTIONAL));
      byte[] plain = page(column.getValue());
      byte[] packed = packed(plain, packing);
      int start = file.size();
      Util.writePageHeader(
          new PageHeader(PageType.DATA_PAGE, plain.length, packed.length)
              .setData_page_header(
                  new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
          file);
      file.writeBytes(packed);
      CompressionCodec codec =
          packing == Packing.NONE ? CompressionCodec.UNCOMPRESSED : CompressionCodec.LZ4;
      chunks.add(
          new ColumnChunk(start)
              .setMeta_data(
                  new ColumnMetaData(
                      type,
                      List.of(Encoding.PLAIN),
                      List.of(column.getKey()),
                      codec,
                      rows,
                      plain.length,
                      file.size() - start,
                      start)));
    }
    FileMetaData footer =
        new FileMetaData(1, schema, rows, List.of(new RowGroup(chunks, file.size(), rows)));
    change.accept(footer);
    int start = file.size();
    Util.writeFileMetaData(footer, file);
    file.writeBytes(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(file.size() - start).array());
    file.writeBytes("PAR1".getBytes(UTF_8));
    return file.toByteArray();
  }

  /** Each row's definition level is a run of one. */
  private static byte[] page(List<?> cells) {
    ByteBuffer page =
        ByteBuffer.allocate(4 + 100 * cells.size())
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(2 * cells.size());
    cells.forEach(cell -> page.put((byte) 2).put((byte) (cell == null ? 0 : 1)));
    for (Object cell : cells) {
      if (cell instanceof Double number) {
        page.putDouble(number);
      } else if (cell instanceof Float number) {
        page.putFloat(number);
      } else if (cell instanceof String text) {
        page.putInt(text.getBytes(UTF_8).length).put(text.getBytes(UTF_8));
      }
    }
    return Arrays.copyOf(page.array(), page.position());
  }

  private static byte[] packed(byte[] plain, Packing packing) {
    if (packing != Packing.HADOOP_LZ4) {
      return packing == Packing.NONE ? plain : lz4(plain);
    }
    ByteArrayDataOutput frames = ByteStreams.newDataOutput();
    for (List<Byte> part : Lists.partition(Bytes.asList(plain), 100)) {
      byte[] block = lz4(Bytes.toArray(part));
      frames.writeInt(part.size());
      frames.writeInt(block.length);
      frames.write(block);
    }
    return frames.toByteArray();
  }

  private static byte[] lz4(byte[] plain) {
    Lz4Compressor codec = new Lz4Compressor();
    byte[] packed = new byte[codec.maxCompressedLength(plain.length)];
    return Arrays.copyOf(packed, codec.compress(plain, 0, plain.length, packed, 0, packed.length));
  }
}
