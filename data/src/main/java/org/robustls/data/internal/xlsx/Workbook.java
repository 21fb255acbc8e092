package org.robustls.data.internal.xlsx;

import com.google.common.collect.Iterators;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.input.ChecksumInputStream;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.table.Line;

/** An xlsx file (ECMA-376, transitional or strict): its sheets, and what they share. */
public final class Workbook {
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final CellFormats formats = new CellFormats();

  /** A sheet of cells, and the part that holds it. */
  public record Sheet(String name, boolean hidden, String part) {}

  private record Link(String id, String type, String target) {}

  public Workbook(byte[] bytes) {
    try {
      zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable("it is cut short or damaged");
    }
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      parts.put(entry.getName().replace('\\', '/').replaceFirst("^/", ""), entry);
    }
    String main =
        target(links(""), "officeDocument").orElseThrow(() -> unreadable("it holds no workbook"));
    List<Link> links = links(main);
    readSheets(open(main), links);
    target(links, "sharedStrings").ifPresent(part -> readStrings(open(part)));
    target(links, "styles").ifPresent(part -> formats.read(open(part)));
  }

  static InvalidInputException unreadable(Exception cause) {
    return new InvalidInputException(
        String.valueOf(unreadable("a part of it is damaged").getMessage()), cause);
  }

  static InvalidInputException unreadable(String why) {
    return new InvalidInputException(
        "this is a zip file, but not a readable xlsx workbook ("
            + why
            + "); unpack it, or save it as CSV");
  }

  public List<Sheet> sheets() {
    return sheets;
  }

  /** The rows of a sheet, read as they are asked for. Anything doubtful goes to {@code notes}. */
  public Iterator<Line> rows(Sheet sheet, Consumer<String> notes) {
    Iterator<Line> rows = new SheetRows(open(sheet.part), strings, formats, notes);
    try (InputStream bytes = zip.getInputStream(parts.get(sheet.part))) {
      if (!MergedCells.mayBeIn(bytes)) {
        return rows;
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    MergedCells merged = new MergedCells();
    merged.read(open(sheet.part));
    return Iterators.transform(rows, merged::filled);
  }

  private Xml open(String part) {
    ZipArchiveEntry entry = parts.get(part);
    if (entry == null) {
      throw unreadable("it lacks the part " + Text.shorten(part));
    }
    try {
      // A flipped bit can leave valid XML with another number in it.
      return new Xml(
          ChecksumInputStream.builder()
              .setInputStream(zip.getInputStream(entry))
              .setChecksum(new CRC32())
              .setExpectedChecksumValue(entry.getCrc())
              .get());
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private List<Link> links(String part) {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String listing = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    List<Link> links = new ArrayList<>();
    if (parts.containsKey(listing)) {
      for (Xml xml = open(listing); xml.next(); ) {
        String target = xml.attribute("Target");
        links.add(
            new Link(
                xml.attribute("Id"),
                xml.attribute("Type").replaceAll(".*/", ""),
                com.google.common.io.Files.simplifyPath(
                    target.startsWith("/") ? target.substring(1) : folder + target)));
      }
    }
    return links;
  }

  /** Some writers link to a part that they leave out. */
  private Optional<String> target(List<Link> links, String type) {
    return links.stream()
        .filter(link -> link.type.equals(type))
        .map(Link::target)
        .filter(parts::containsKey)
        .findFirst();
  }

  private void readSheets(Xml xml, List<Link> links) {
    Map<String, String> worksheets = new HashMap<>();
    links.stream()
        .filter(link -> link.type.equals("worksheet"))
        .forEach(link -> worksheets.put(link.id, link.target));
    while (xml.next()) {
      if (xml.is("workbookPr") && xml.attribute("date1904").matches("1|true")) {
        formats.countFrom1904();
      }
      String part = xml.is("sheet") ? worksheets.get(xml.attribute("id")) : null;
      if (part != null) {
        sheets.add(
            new Sheet(
                xml.attribute("name"), xml.attribute("state").matches("hidden|veryHidden"), part));
      }
    }
    if (sheets.isEmpty()) {
      throw unreadable("it has no sheet of cells");
    }
  }

  private void readStrings(Xml xml) {
    while (xml.next()) {
      if (xml.is("si")) {
        strings.add(SheetRows.richText(xml));
      }
    }
  }
}
