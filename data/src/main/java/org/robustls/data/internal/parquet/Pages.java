package org.robustls.data.internal.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;

/** The pages of one column chunk, checked and unpacked one at a time. */
final class Pages implements PageReader {
  private static final int LARGEST_PAGE = 1 << 28;

  private final byte[] file;
  private final ColumnMetaData column;
  private final ByteArrayInputStream stream;
  private final int first;

  private record Page(PageHeader header, int at) {}

  Pages(byte[] file, ColumnMetaData column) {
    this.file = file;
    this.column = column;
    long dictionary = column.getDictionary_page_offset();
    first =
        Math.toIntExact(
            dictionary > 0
                ? Math.min(dictionary, column.getData_page_offset())
                : column.getData_page_offset());
    stream = new ByteArrayInputStream(file, first, file.length - first);
  }

  @Override
  public long getTotalValueCount() {
    return column.getNum_values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    Page page = next(new ByteArrayInputStream(file, first, file.length - first));
    if (!page.header.isSetDictionary_page_header()) {
      return null;
    }
    int count = page.header.getDictionary_page_header().getNum_values();
    Objects.checkIndex(count, page.header.getUncompressed_page_size() + 1);
    return new DictionaryPage(unpacked(page, 0), count, Encoding.PLAIN);
  }

  @Override
  public DataPage readPage() {
    Page page = next(stream);
    while (!page.header.isSetData_page_header() && !page.header.isSetData_page_header_v2()) {
      page = next(stream);
    }
    return page.header.isSetData_page_header() ? firstVersion(page) : secondVersion(page);
  }

  private DataPage firstVersion(Page page) {
    DataPageHeader data = page.header.getData_page_header();
    return new DataPageV1(
        unpacked(page, 0),
        data.getNum_values(),
        page.header.getUncompressed_page_size(),
        null,
        decoder(data.getRepetition_level_encoding()),
        decoder(data.getDefinition_level_encoding()),
        decoder(data.getEncoding()));
  }

  /** Its levels come first, and are never compressed. */
  private DataPage secondVersion(Page page) {
    DataPageHeaderV2 data = page.header.getData_page_header_v2();
    int repeats = data.getRepetition_levels_byte_length();
    int levels = repeats + data.getDefinition_levels_byte_length();
    return DataPageV2.uncompressed(
        data.getNum_rows(),
        data.getNum_nulls(),
        data.getNum_values(),
        BytesInput.from(file, page.at, repeats),
        BytesInput.from(file, page.at + repeats, levels - repeats),
        decoder(data.getEncoding()),
        data.isIs_compressed()
            ? unpacked(page, levels)
            : BytesInput.from(
                file, page.at + levels, page.header.getCompressed_page_size() - levels),
        null);
  }

  private static Encoding decoder(org.apache.parquet.format.Encoding encoding) {
    return Encoding.valueOf(encoding.name());
  }

  private Page next(ByteArrayInputStream source) {
    try {
      PageHeader header = Util.readPageHeader(source);
      int at = file.length - source.available();
      CRC32 sum = new CRC32();
      sum.update(file, at, header.getCompressed_page_size());
      if (header.isSetCrc() && header.getCrc() != (int) sum.getValue()) {
        throw new IOException("a checksum fails");
      }
      source.skipNBytes(header.getCompressed_page_size());
      return new Page(header, at);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private BytesInput unpacked(Page page, int skipped) {
    int at = page.at + skipped;
    int length = page.header.getCompressed_page_size() - skipped;
    int size = page.header.getUncompressed_page_size() - skipped;
    if (size > LARGEST_PAGE) {
      throw new InvalidInputException("a page of this Parquet file is beyond the limit of 256 MB");
    }
    if (size == 0) {
      return BytesInput.empty();
    }
    return switch (column.getCodec()) {
      case UNCOMPRESSED -> BytesInput.from(file, at, length);
      case SNAPPY -> through(new SnappyDecompressor(), at, length, size);
      case ZSTD -> through(new ZstdDecompressor(), at, length, size);
      case LZ4_RAW -> through(new Lz4Decompressor(), at, length, size);
      case LZ4 -> oldLz4(at, length, size);
      case GZIP -> gunzipped(at, length, size);
      default ->
          throw new InvalidInputException(
              "this Parquet file is compressed with "
                  + column.getCodec()
                  + "; save it with snappy, zstd, gzip or lz4");
    };
  }

  private BytesInput through(Decompressor codec, int at, int length, int size) {
    byte[] plain = new byte[size];
    return BytesInput.from(plain, 0, codec.decompress(file, at, length, plain, 0, size));
  }

  /** Hadoop puts two sizes before each block under this name, and other writers did not. */
  private BytesInput oldLz4(int at, int length, int size) {
    ByteBuffer frames = ByteBuffer.wrap(file, at, length);
    List<BytesInput> blocks = new ArrayList<>();
    int left = size;
    while (frames.remaining() >= 2 * Integer.BYTES) {
      int plain = frames.getInt();
      int packed = frames.getInt();
      if (plain <= 0 || plain > left || packed <= 0 || packed > frames.remaining()) {
        break;
      }
      blocks.add(through(new Lz4Decompressor(), frames.position(), packed, plain));
      frames.position(frames.position() + packed);
      left -= plain;
    }
    return left == 0 ? BytesInput.concat(blocks) : through(new Lz4Decompressor(), at, length, size);
  }

  private BytesInput gunzipped(int at, int length, int size) {
    try (InputStream plain = new GZIPInputStream(new ByteArrayInputStream(file, at, length))) {
      // Asking for more reaches the checksum at the end.
      return BytesInput.from(plain.readNBytes(size + 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
