package org.robustls.experiments.internal.suite;

import static java.util.Objects.requireNonNull;

import com.google.common.io.CharStreams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.io.AtomicFiles;
import org.robustls.core.support.io.Resources;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Finds a suite, and the files that it names. */
public final class SuiteFiles {
  public static final List<String> BUNDLED =
      List.of(
          "quickstart",
          "paper",
          "rivals",
          "arena",
          "theory",
          "contamination",
          "filtering",
          "sparse",
          "adaptive-huber",
          "trimmed-means",
          "mom-lasso",
          "robust-descent",
          "smoothed-quantiles",
          "quantile-lasso",
          "subagging");

  static final int MOST_BYTES = 16 << 20;

  private SuiteFiles() {}

  public static SuiteDefinition load(String fileOrName, boolean quickly) {
    Path file = Path.of(fileOrName);
    if (!Files.exists(file) || Files.isDirectory(file)) {
      if (!BUNDLED.contains(fileOrName)) {
        throw new InvalidInputException(
            "'"
                + Text.shorten(fileOrName)
                + "' is neither a suite file nor a bundled suite. "
                + Suggestions.hint(fileOrName, BUNDLED));
      }
      return new SuiteReader(fileOrName, Resources.text(SuiteFiles.class, fileOrName + ".yaml"))
          .read(fileOrName, "", quickly);
    }
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new InvalidInputException(file + " is larger than 16 MB, the limit for a suite");
      }
      String text = CharStreams.toString(new UnicodeReader(new ByteArrayInputStream(bytes)));
      return new SuiteReader(fileOrName, text)
          .read(
              file.getFileName().toString().replaceAll("\\.[^.]*$", ""),
              requireNonNull(file.toAbsolutePath().normalize().getParent()).toString(),
              quickly);
    } catch (CharacterCodingException e) {
      throw new InvalidInputException(file + " is not UTF-8 text; save it as UTF-8", e);
    } catch (IOException e) {
      throw new InvalidInputException("cannot read " + file + ": " + AtomicFiles.reason(e), e);
    }
  }

  public static Function<String, Path> locator(String base) {
    return base.isEmpty()
        ? name -> Resources.unpacked(SuiteFiles.class, name)
        : Path.of(base)::resolve;
  }
}
