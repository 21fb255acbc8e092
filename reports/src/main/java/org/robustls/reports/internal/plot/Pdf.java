package org.robustls.reports.internal.plot;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Floats;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;

/**
 * A picture as a PDF of one page, with its font embedded. That is Liberation Sans, which PDFBox
 * carries; a character that it lacks is shown as a question mark.
 */
final class Pdf {
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  /** There is no bold face, so bold text is outlined. */
  private static final float OUTLINE = 0.35f;

  private static final Supplier<TrueTypeFont> FACE = Suppliers.memoize(Pdf::face);

  private Pdf() {}

  private static TrueTypeFont face() {
    try (InputStream bytes = PDDocument.class.getResourceAsStream(FONT)) {
      TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(bytes));
      font.setEnableGsub(false);
      return font;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One at a time, since all share the parsed font. */
  static synchronized byte[] of(Picture picture) {
    try (PDDocument document = new PDDocument()) {
      float scale = (float) picture.scale;
      PDPage page =
          new PDPage(
              new PDRectangle(scale * (float) picture.width, scale * (float) picture.height));
      document.addPage(page);
      // By default it is the time, and the same picture would give other bytes.
      document.setDocumentId(1L);
      PDFont font = PDType0Font.load(document, FACE.get(), true);
      try (PDPageContentStream out = new PDPageContentStream(document, page)) {
        out.transform(new Matrix(scale, 0, 0, -scale, 0, scale * (float) picture.height));
        out.setLineCapStyle(1);
        for (Picture.Item item : picture.items) {
          out.saveGraphicsState();
          if (item instanceof Picture.Shape shape) {
            draw(shape, out);
          } else if (item instanceof Picture.Label label) {
            write(label, font, out);
          }
          out.restoreGraphicsState();
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void draw(Picture.Shape shape, PDPageContentStream out) throws IOException {
    Picture.Pen pen = shape.pen();
    if (pen.opacity() < 1) {
      PDExtendedGraphicsState faint = new PDExtendedGraphicsState();
      faint.setStrokingAlphaConstant((float) pen.opacity());
      faint.setNonStrokingAlphaConstant((float) pen.opacity());
      out.setGraphicsStateParameters(faint);
    }
    colour(pen.stroke(), pen.fill(), out);
    out.setLineWidth((float) pen.width());
    out.setLineDashPattern(Floats.toArray(pen.dash()), 0);
    for (List<Point> path : shape.paths()) {
      for (int k = 0; k < path.size(); k++) {
        if (k == 0) {
          out.moveTo((float) path.get(k).x(), (float) path.get(k).y());
        } else {
          out.lineTo((float) path.get(k).x(), (float) path.get(k).y());
        }
      }
      if (shape.closed()) {
        out.closePath();
      }
    }
    if (pen.fill().isEmpty()) {
      out.stroke();
    } else if (pen.stroke().isEmpty()) {
      out.fill();
    } else {
      out.fillAndStroke();
    }
  }

  private static void write(Picture.Label label, PDFont font, PDPageContentStream out)
      throws IOException {
    Picture.Type type = label.type();
    CmapLookup glyphs = FACE.get().getUnicodeCmapLookup();
    String text =
        label
            .shown()
            .codePoints()
            .mapToObj(code -> glyphs.getGlyphId(code) == 0 ? "?" : Character.toString(code))
            .collect(Collectors.joining());
    double before = type.anchor() * font.getStringWidth(text) / 1000 * type.size();
    float cos = (float) Math.cos(Math.toRadians(type.angle()));
    float sin = (float) Math.sin(Math.toRadians(type.angle()));
    colour(type.colour(), type.colour(), out);
    out.setLineWidth(OUTLINE);
    out.beginText();
    out.setFont(font, (float) type.size());
    out.setRenderingMode(type.bold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
    out.setTextMatrix(
        new Matrix(
            cos,
            -sin,
            -sin,
            -cos,
            (float) (label.at().x() - before * cos),
            (float) (label.at().y() + before * sin)));
    out.showText(text);
    out.endText();
  }

  private static void colour(String stroke, String fill, PDPageContentStream out)
      throws IOException {
    if (!stroke.isEmpty()) {
      out.setStrokingColor(channel(stroke, 0), channel(stroke, 1), channel(stroke, 2));
    }
    if (!fill.isEmpty()) {
      out.setNonStrokingColor(channel(fill, 0), channel(fill, 1), channel(fill, 2));
    }
  }

  private static float channel(String colour, int index) {
    return Integer.parseInt(colour, 1 + 2 * index, 3 + 2 * index, 16) / 255f;
  }
}
