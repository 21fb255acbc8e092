package org.robustls.cli;

import com.google.common.base.CaseFormat;
import com.samskivert.mustache.Mustache;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.io.OutputFile;
import org.robustls.core.support.io.Resources;
import org.robustls.core.support.io.Version;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write a small Maven project with a working plugin, its test and a suite.")
final class NewPluginCommand extends Subcommand {
  private static final List<String> KINDS =
      List.of(
          "estimator",
          "truncation",
          "loss",
          "penalty",
          "design",
          "noise",
          "bound",
          "covariance",
          "contamination",
          "metric",
          "constraint");

  @Parameters(
      index = "0",
      paramLabel = "KIND",
      description =
          "estimator, truncation, loss, penalty, design, noise, bound, covariance, contamination,"
              + " metric or constraint.")
  String kindName = "";

  @Parameters(
      index = "1",
      paramLabel = "NAME",
      description = "Its name in specs: lower-case letters, digits and hyphens.")
  String name = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new or empty folder (default: NAME).")
  @Nullable Path out;

  @Override
  public Integer call() throws IOException {
    Plugins plugins = plugins();
    Kind<?> kind =
        plugins.kinds().stream()
            .filter(known -> known.name().equals(kindName) && KINDS.contains(kindName))
            .findFirst()
            .orElseThrow(() -> Suggestions.unknown("kind", kindName, KINDS));
    if (!name.matches("[a-z][a-z0-9-]{0,59}")) {
      throw new InvalidInputException(
          "the name must be up to 60 lower-case letters, digits and hyphens, starting with a"
              + " letter, such as my-"
              + kindName);
    }
    if (plugins.providers(kind).stream().anyMatch(provider -> provider.name().equals(name))) {
      throw new InvalidInputException(
          "the " + kindName + " '" + name + "' exists already; choose another name");
    }
    Path folder = out == null ? Path.of(name) : out;
    String[] present = folder.toFile().list();
    if (Files.exists(folder) && (present == null || present.length > 0)) {
      throw new InvalidInputException(
          folder + " exists and is not an empty folder; choose another with --out");
    }
    String type = CaseFormat.LOWER_HYPHEN.to(CaseFormat.UPPER_CAMEL, name) + "Plugin";
    UnaryOperator<String> filled =
        template ->
            Mustache.compiler()
                .defaultValue("")
                .compile(Resources.text(NewPluginCommand.class, "template/" + template))
                .execute(
                    Map.of("name", name, "type", type, "version", Version.CURRENT, kindName, true));
    write(folder.resolve("pom.xml"), filled.apply("pom.xml"));
    write(folder.resolve("suite.yaml"), filled.apply("suite.yaml"));
    write(
        folder.resolve("src/main/java/example/" + type + ".java"), filled.apply(kindName + ".txt"));
    write(folder.resolve("src/test/java/example/" + type + "Test.java"), filled.apply("test.txt"));
    write(
        folder.resolve("src/main/resources/META-INF/services/" + kind.providerType().getName()),
        "example." + type + "\n");
    BundledRepository.copyTo(folder.resolve("robustls-libs"));
    if (BundledRepository.copyJavadocTo(folder.resolve("robustls-api"))) {
      say("The Javadoc of the API is " + folder.resolve("robustls-api/index.html"));
    }
    String launcher = quoted(System.getProperty("robustls.command", "robustls"));
    String jar = quoted(folder.resolve("target/" + name + ".jar"));
    out()
        .println(
            "Wrote "
                + Text.printable(folder.toString())
                + ". Edit src/main/java/example/"
                + type
                + ".java there, then:\n"
                + "  mvn -q -f "
                + quoted(folder.resolve("pom.xml"))
                + " package\n  "
                + launcher
                + " check-plugin "
                + jar
                + "\n  "
                + launcher
                + " run "
                + quoted(folder.resolve("suite.yaml"))
                + " --plugins "
                + jar);
    return 0;
  }

  static String quoted(Object word) {
    String text = word.toString();
    return text.matches("[\\w./:\\\\-]+") && (File.separatorChar == '\\' || !text.contains("\\"))
        ? text
        : File.separatorChar == '\\' ? '"' + text + '"' : "'" + text.replace("'", "'\\''") + "'";
  }

  private static void write(Path file, String text) {
    OutputFile.fresh(file, "a file of the plugin").write(text);
  }
}
