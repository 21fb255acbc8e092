package org.robustls.data.internal.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.XmlStreamReader;

/** One XML part of a workbook, read forward. Namespaces are ignored: strict files have others. */
final class Xml {
  private final XMLStreamReader reader;
  private int depth;

  Xml(InputStream stream) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Newer JDKs count each &amp; against these limits; without a DTD nothing can expand.
    for (String limit : List.of("maxGeneralEntitySizeLimit", "totalEntitySizeLimit")) {
      factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
    }
    try {
      // Decoded here, since the parser would print its own complaint about a bad byte.
      reader =
          factory.createXMLStreamReader(XmlStreamReader.builder().setInputStream(stream).get());
    } catch (XMLStreamException | IOException e) {
      throw Workbook.unreadable(e);
    }
  }

  /** Moves to the next element anywhere; false at the end of the part. */
  boolean next() {
    return nextWithin(-1);
  }

  /** The depth of the current element, for {@link #nextWithin}. */
  int depth() {
    return depth;
  }

  /** Moves to the next element inside the one at that depth; false once that one has ended. */
  boolean nextWithin(int parent) {
    try {
      while (depth >= parent && reader.hasNext()) {
        int event = reader.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          depth++;
          return true;
        }
        depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
      }
      return false;
    } catch (XMLStreamException e) {
      throw Workbook.unreadable(e);
    }
  }

  boolean is(String name) {
    return reader.getLocalName().equals(name);
  }

  /** Empty if the element has no such attribute. */
  String attribute(String name) {
    return Objects.toString(reader.getAttributeValue(null, name), "");
  }

  /** The content of an element that holds only text. */
  String text() {
    try {
      depth--;
      return reader.getElementText();
    } catch (XMLStreamException e) {
      throw Workbook.unreadable(e);
    }
  }
}
