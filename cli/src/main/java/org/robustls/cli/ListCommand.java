package org.robustls.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.plugin.Provider;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.experiments.Suite;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "List the plugins with their parameters, and the bundled suites.")
final class ListCommand extends Subcommand {
  private static final String SUITES = "suite";

  @Parameters(
      arity = "0..1",
      paramLabel = "KIND",
      description =
          "estimators, truncations, losses, penalties, constraints, designs, noises,"
              + " contaminations, metrics, bounds, covariances or suites.")
  String wanted = "";

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(names = "--markdown", description = "Print Markdown tables.")
  boolean markdown;

  private static String plural(String kind) {
    return kind.replaceFirst("y$", "ie") + (kind.endsWith("s") ? "es" : "s");
  }

  private boolean isWanted(String kind) {
    return wanted.isEmpty() || wanted.equals(kind) || wanted.equals(plural(kind));
  }

  @Override
  public Integer call() {
    Plugins plugins = plugins();
    List<Kind<?>> kinds = plugins.kinds().stream().filter(kind -> isWanted(kind.name())).toList();
    if (kinds.isEmpty() && !isWanted(SUITES)) {
      throw Suggestions.unknown(
          "kind",
          wanted,
          Stream.concat(plugins.kinds().stream().map(Kind::name), Stream.of(SUITES))
              .map(ListCommand::plural)
              .toList());
    }
    if (json) {
      ObjectNode root = Json.object();
      kinds.forEach(
          kind ->
              root.putArray(plural(kind.name()))
                  .addAll(
                      plugins.providers(kind).stream()
                          .map(
                              provider ->
                                  json(provider)
                                      .put(
                                          "source",
                                          plugins
                                              .source(provider)
                                              .map(Path::toString)
                                              .orElse("built-in")))
                          .toList()));
      if (isWanted(SUITES)) {
        root.putArray(plural(SUITES))
            .addAll(Suite.bundled().stream().map(name -> Json.object().put("name", name)).toList());
      }
      out().print(Json.text(root));
      return 0;
    }
    kinds.forEach(
        kind ->
            out()
                .print(
                    markdown
                        ? "## "
                            + plural(kind.name())
                            + "\n\n"
                            + table(plugins.providers(kind)).markdown()
                            + "\n"
                        : plural(kind.name())
                            + "\n"
                            + plugins.providers(kind).stream()
                                .map(ListCommand::plain)
                                .collect(Collectors.joining())
                            + "\n"));
    if (isWanted(SUITES) && !markdown) {
      out().println(plural(SUITES) + "\n  " + String.join(", ", Suite.bundled()));
    }
    return 0;
  }

  private static String usual(Parameter<?> parameter) {
    return parameter.defaultText().orElse(parameter.isRequired() ? "(required)" : "(optional)");
  }

  private static String plain(Provider<?> provider) {
    return Text.format("  %-17s %s\n", provider.name(), Text.printable(provider.description()))
        + provider.parameters().stream()
            .map(
                parameter ->
                    Text.printable(
                            "      "
                                + parameter.name()
                                + "="
                                + usual(parameter)
                                + ": "
                                + parameter.meaning()
                                + " ["
                                + parameter.accepts()
                                + "]")
                        + "\n")
            .collect(Collectors.joining());
  }

  private static TextTable table(List<? extends Provider<?>> providers) {
    TextTable table = new TextTable(5, "name", "parameter", "default", "meaning", "accepts");
    for (Provider<?> provider : providers) {
      table.add(provider.name(), "", "", provider.description(), "");
      provider
          .parameters()
          .forEach(
              parameter ->
                  table.add(
                      "",
                      parameter.name(),
                      usual(parameter),
                      parameter.meaning(),
                      parameter.accepts()));
    }
    return table;
  }

  private static ObjectNode json(Provider<?> provider) {
    ObjectNode node =
        Json.object().put("name", provider.name()).put("description", provider.description());
    ArrayNode parameters = node.putArray("parameters");
    provider
        .parameters()
        .forEach(
            parameter ->
                parameters
                    .addObject()
                    .put("name", parameter.name())
                    .put("default", parameter.defaultText().orElse(null))
                    .put("required", parameter.isRequired())
                    .put("meaning", parameter.meaning())
                    .put("accepts", parameter.accepts()));
    return node;
  }
}
