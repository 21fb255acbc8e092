package org.robustls.data.internal.parquet;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Maps;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.Line;
import org.robustls.data.internal.table.TypedColumn;

/** The flat columns of a Parquet file, as rows of text. Rows count from 1. */
public final class ParquetFile {
  private static final int MAGIC = 4;
  private static final int TAIL = 8;

  /** How pandas stores row labels. */
  private static final Pattern INDEX = Pattern.compile("__index_level_\\d+__");

  private final byte[] bytes;
  private final FileMetaData footer;
  private final List<Field> fields = new ArrayList<>();

  /** Durations are read in seconds, but for the columns that are wanted as stored. */
  public ParquetFile(byte[] bytes, Predicate<String> asStored, Consumer<String> notes) {
    this.bytes = bytes;
    footer = orDamaged(() -> footer(bytes));
    orDamaged(
        () -> {
          findFields(Maps.filterKeys(durations(), name -> !asStored.test(name)), notes);
          return fields;
        });
    if (fields.isEmpty() || rowCount() == 0) {
      throw new InvalidInputException("the table is empty");
    }
  }

  /** Four letters could also begin a text table, which holds no zero byte. */
  public static boolean is(byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    return (start.startsWith("PAR1") || start.startsWith("PARE")) && start.indexOf(0) >= 0;
  }

  private static FileMetaData footer(byte[] bytes) throws IOException {
    String end = new String(bytes, bytes.length - MAGIC, MAGIC, StandardCharsets.ISO_8859_1);
    if (!end.equals("PAR1")) {
      throw new InvalidInputException(
          end.equals("PARE") ? "this Parquet file is encrypted" : "this Parquet file is cut short");
    }
    int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - TAIL);
    Objects.checkIndex(length, bytes.length - TAIL);
    return Util.readFileMetaData(
        new ByteArrayInputStream(bytes, bytes.length - TAIL - length, length));
  }

  /**
   * The schema is a tree in prefix order, and each of its leaves has a chunk in every row group.
   */
  private void findFields(Map<String, Integer> durations, Consumer<String> notes) {
    Iterator<SchemaElement> schema = footer.getSchema().iterator();
    int chunk = 0;
    for (int left = schema.next().getNum_children(); left > 0; left--) {
      SchemaElement element = schema.next();
      if (element.getNum_children() > 0
          || element.getRepetition_type() == FieldRepetitionType.REPEATED) {
        notes.accept(
            "column '"
                + Text.shorten(element.getName())
                + "' holds lists or records and is left out");
      } else if (INDEX.matcher(element.getName()).matches()) {
        notes.accept("pandas' row labels are left out");
      } else {
        fields.add(
            new Field(element, chunk, Optional.ofNullable(durations.get(element.getName()))));
      }
      chunk += element.getNum_children() == 0 ? 1 : 0;
      for (long open = element.getNum_children(); open > 0; open--) {
        int children = schema.next().getNum_children();
        open += children;
        chunk += children == 0 ? 1 : 0;
      }
    }
  }

  private Map<String, Integer> durations() {
    return Stream.ofNullable(footer.getKey_value_metadata())
        .flatMap(List::stream)
        .filter(entry -> entry.getKey().equals(ArrowSchema.KEY))
        .findFirst()
        .map(entry -> ArrowSchema.durations(entry.getValue()))
        .orElse(Map.of());
  }

  public List<TypedColumn> columns() {
    return fields.stream().map(Field::type).toList();
  }

  /** Some writers leave the footer's own count at zero. */
  public long rowCount() {
    long total = footer.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum();
    if ((total != footer.getNum_rows() && footer.getNum_rows() != 0)
        || footer.getRow_groups().stream().anyMatch(group -> group.getNum_rows() < 0)) {
      throw damaged(new IOException("its row counts disagree"));
    }
    return total;
  }

  public Iterator<Line> rows() {
    BitSet stored = new BitSet();
    IntStream.range(0, fields.size()).forEach(j -> stored.set(j, fields.get(j).isNumber()));
    return new AbstractIterator<>() {
      private final Iterator<RowGroup> groups =
          footer.getRow_groups().stream().filter(group -> group.getNum_rows() > 0).iterator();
      private List<ColumnReader> readers = List.of();
      private long left;
      private int number;

      @Override
      protected @Nullable Line computeNext() {
        return left > 0 || groups.hasNext() ? orDamaged(this::read) : endOfData();
      }

      private Line read() {
        if (left == 0) {
          RowGroup group = groups.next();
          readers =
              fields.stream()
                  .map(
                      field ->
                          field.reader(bytes, group, Objects.toString(footer.getCreated_by(), "")))
                  .toList();
          left = group.getNum_rows();
        }
        left--;
        List<String> cells = new ArrayList<>(fields.size());
        for (int j = 0; j < fields.size(); j++) {
          cells.add(fields.get(j).next(readers.get(j)));
        }
        return new Line(++number, cells, stored);
      }
    };
  }

  private interface Reading<T> {
    T get() throws IOException;
  }

  /** The decoders meet damage with whatever exception lies nearest. */
  private static <T> T orDamaged(Reading<T> reading) {
    try {
      return reading.get();
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
  }

  private static InvalidInputException damaged(Exception cause) {
    return new InvalidInputException("this Parquet file is damaged", cause);
  }
}
