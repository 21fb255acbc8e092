package org.robustls.data.internal.parquet;

import com.google.common.base.Utf8;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import org.apache.parquet.VersionParser;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.TypedColumn;

/** One flat column: how to decode it, and how its type reads as text. */
final class Field {
  /** The Julian day of 1970-01-01, from which old writers count a timestamp. */
  private static final long JULIAN_EPOCH = 2_440_588;

  private static final int MOST_DECIMALS = 1000;

  private final SchemaElement element;
  private final LogicalType logical;
  private final int chunk;
  private final Optional<Integer> duration;
  private final ColumnDescriptor descriptor;
  private final Function<ColumnReader, String> text;

  /** A duration has the decimals of a second that it counts. */
  Field(SchemaElement element, int chunk, Optional<Integer> duration) {
    this.duration = duration;
    this.element = element;
    this.chunk = chunk;
    logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
    boolean optional = element.getRepetition_type() == FieldRepetitionType.OPTIONAL;
    PrimitiveTypeName type =
        element.getType() == Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(element.getType().name());
    descriptor =
        new ColumnDescriptor(
            new String[] {name()},
            new PrimitiveType(
                optional ? Repetition.OPTIONAL : Repetition.REQUIRED,
                type,
                element.getType_length(),
                name()),
            0,
            optional ? 1 : 0);
    text =
        switch (element.getType()) {
          case BOOLEAN -> cell -> cell.getBoolean() ? "TRUE" : "FALSE";
          case FLOAT -> cell -> number(cell.getFloat());
          case DOUBLE -> cell -> number(cell.getDouble());
          case INT32 ->
              whole(
                  isUnsigned()
                      ? cell -> Integer.toUnsignedLong(cell.getInteger())
                      : ColumnReader::getInteger);
          case INT64 -> whole(ColumnReader::getLong);
          case INT96 -> cell -> oldTimestamp(littleEndian(cell));
          case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> bytes();
        };
  }

  String name() {
    return element.getName();
  }

  TypedColumn type() {
    DoubleUnaryOperator rounding =
        element.getType() == Type.FLOAT
            ? value -> (float) value
            : logical.isSetFLOAT16() ? Field::nearestHalf : value -> value;
    return new TypedColumn(
        CellText.trim(name()),
        isText(),
        rounding,
        duration.isPresent()
            ? List.of(
                "column '" + Text.shorten(name()) + "' holds durations, which are read in seconds")
            : List.of());
  }

  private static double nearestHalf(double value) {
    double step = Math.scalb(1.0, Math.max(Math.getExponent(value), -14) - 10);
    return step * Math.rint(value / step);
  }

  private boolean isText() {
    return element.getType() == Type.BYTE_ARRAY && !isDecimal();
  }

  /** Whether a point in its cells is sure to be a decimal mark. */
  boolean isNumber() {
    return !isText();
  }

  ColumnReader reader(byte[] file, RowGroup group, String writer) {
    ColumnMetaData column = group.getColumns().get(chunk).getMeta_data();
    if (column.getNum_values() != group.getNum_rows() || column.getType() != element.getType()) {
      throw new IllegalStateException("a chunk does not match the schema");
    }
    return new ColumnReaderImpl(
        descriptor, new Pages(file, column), new PrimitiveConverter() {}, version(writer));
  }

  /** The decoders work round the faults of some old writers. */
  private static VersionParser.@Nullable ParsedVersion version(String writer) {
    try {
      return VersionParser.parse(writer);
    } catch (VersionParser.VersionParseException unknown) {
      return null;
    }
  }

  /** Takes the next cell; a null is empty. */
  String next(ColumnReader reader) {
    String cell =
        reader.getCurrentDefinitionLevel() < descriptor.getMaxDefinitionLevel()
            ? ""
            : text.apply(reader);
    reader.consume();
    return cell;
  }

  private boolean was(String oldName) {
    return element.isSetConverted_type() && element.getConverted_type().name().startsWith(oldName);
  }

  private boolean isDecimal() {
    return logical.isSetDECIMAL() || was("DECIMAL");
  }

  private boolean isUnsigned() {
    return logical.isSetINTEGER() ? !logical.getINTEGER().isIsSigned() : was("UINT");
  }

  private Function<ColumnReader, String> whole(ToLongFunction<ColumnReader> value) {
    LongFunction<String> written;
    if (duration.isPresent()) {
      int decimals = duration.get();
      written = count -> Text.exact(BigDecimal.valueOf(count, decimals).doubleValue());
    } else if (isDecimal()) {
      written = units -> decimal(BigInteger.valueOf(units));
    } else if (logical.isSetDATE() || was("DATE")) {
      written = day -> LocalDate.ofEpochDay(day).toString();
    } else if (logical.isSetTIMESTAMP() || was("TIMESTAMP_")) {
      ChronoUnit unit = unit();
      written = count -> timestamp(Instant.EPOCH.plus(count, unit));
    } else if (logical.isSetTIME() || was("TIME_")) {
      ChronoUnit unit = unit();
      written =
          count -> DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(count, unit));
    } else {
      written = isUnsigned() ? Long::toUnsignedString : Long::toString;
    }
    return cell -> written.apply(value.applyAsLong(cell));
  }

  private ChronoUnit unit() {
    String name =
        logical.isSetTIMESTAMP()
            ? logical.getTIMESTAMP().getUnit().getSetField().name()
            : logical.isSetTIME()
                ? logical.getTIME().getUnit().getSetField().name()
                : element.getConverted_type().name();
    return ChronoUnit.valueOf(name.substring(name.indexOf('_') + 1));
  }

  private Function<ColumnReader, String> bytes() {
    if (isDecimal()) {
      return cell -> decimal(new BigInteger(cell.getBinary().getBytes()));
    }
    if (logical.isSetFLOAT16()) {
      return cell -> number(half(littleEndian(cell).getShort()));
    }
    return cell -> {
      byte[] bytes = cell.getBinary().getBytes();
      return isText() && Utf8.isWellFormed(bytes)
          ? CellText.trim(new String(bytes, StandardCharsets.UTF_8))
          : "0x" + HexFormat.of().formatHex(bytes);
    };
  }

  private static ByteBuffer littleEndian(ColumnReader cell) {
    return cell.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String number(double value) {
    return Double.isNaN(value)
        ? ""
        : Double.isInfinite(value) ? Double.toString(value) : Text.exact(value);
  }

  private String decimal(BigInteger units) {
    int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : element.getScale();
    return new BigDecimal(units, Objects.checkIndex(scale, MOST_DECIMALS)).toPlainString();
  }

  /** IEEE 754's binary16: a sign, five bits of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    double size =
        exponent == 0x1F
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(
                (double) (exponent == 0 ? fraction : fraction + 0x400), Math.max(exponent, 1) - 25);
    return bits < 0 ? -size : size;
  }

  private static String oldTimestamp(ByteBuffer bytes) {
    long nanoseconds = bytes.getLong();
    return timestamp(
        Instant.EPOCH.plus(Duration.ofDays(bytes.getInt() - JULIAN_EPOCH)).plusNanos(nanoseconds));
  }

  private static String timestamp(Instant instant) {
    return instant.toString().replace("T00:00:00Z", "").replace('T', ' ').replace("Z", "");
  }
}
