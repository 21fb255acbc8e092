package org.robustls.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Tables for this module's tests. */
final class Tables {
  private Tables() {}

  static Table table(byte[] bytes, ReadOptions options) {
    return Table.read(new ByteArrayInputStream(bytes), "t", options);
  }

  /** A slash ends a line. */
  static Table table(String text, ReadOptions options) {
    return table(text.replace("/", "\n").replace("DIV\n0", "DIV/0").getBytes(UTF_8), options);
  }

  /** The flags alternate names and values. */
  static ReadOptions options(String... flags) {
    ReadOptions options = ReadOptions.DETECT.withExpectedColumns(List.of("y"));
    for (int k = 0; k < flags.length; k += 2) {
      options = options.with(flags[k], flags[k + 1]);
    }
    return options;
  }

  static ModelMatrix matrix(String text, String... flags) {
    return ModelMatrix.of(table(text, options(flags)), "y");
  }

  static ModelMatrix matrix(byte[] bytes, String... flags) {
    return ModelMatrix.of(table(bytes, options(flags)), "y");
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** The parts of a workbook with one sheet, in which style 1 has the given format. */
  static Map<String, String> parts(String rows, String format) {
    String link = "<Relationship Id='%s' Type='http://x/%s' Target='%s'/>";
    boolean builtIn = format.matches("\\d\\d");
    return new TreeMap<>(
        Map.of(
            "_rels/.rels",
            "<Relationships>"
                + link.formatted("a", "officeDocument", "/xl/book.xml")
                + "</Relationships>",
            "xl/_rels/book.xml.rels",
            "<Relationships>"
                + link.formatted("a", "worksheet", "../xl/Sheet.xml")
                + link.formatted("b", "styles", "styles.xml")
                + link.formatted("c", "sharedStrings", "strings.xml")
                + "</Relationships>",
            "xl/book.xml",
            "<workbook xmlns:r='r'><sheets><sheet name='S' r:id='a'/></sheets></workbook>",
            "xl/styles.xml",
            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='%s'/></cellXfs></styleSheet>"
                .formatted(format, builtIn ? format : "164"),
            "xl/strings.xml",
            "<sst><si><t>x</t></si><si><r><t>y</t></r><rPh><t>wai</t></rPh></si></sst>",
            "xl/sheet.xml",
            "<x:worksheet xmlns:x='s'><x:sheetData><row><c t='s'><v>0</v></c><c"
                + " t='s'><v>1</v></c></row>"
                + rows
                + "</x:sheetData></x:worksheet>"));
  }

  static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }
}
