package org.robustls.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import org.robustls.bounds.SampleStatement;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.bounds.spi.SampleBound;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.models.FittedModel;

/** What {@code fit --bound} says of the table, as text or JSON. */
record SampleAnswer(String spec, SampleStatement statement, List<String> names) {
  /** Looks the result up, so that a wrong name is refused before the fit. */
  static Function<FittedModel, SampleAnswer> of(String spec, Plugins plugins, long seed) {
    if (!(plugins.create(RiskBound.KIND, spec) instanceof SampleBound result)) {
      throw new InvalidInputException(
          Text.shorten(spec)
              + " needs the whole distribution: use 'robustls bound'. gaussian-residual,"
              + " observed-risk and sign-perturbed need only a sample.");
    }
    return fitted -> {
      Problem problem = fitted.matrix().problem();
      if (problem.weights().isPresent()
          || !problem.clusters().isEmpty()
          || !problem.fixedEffects().isEmpty()) {
        throw new InvalidInputException(
            Text.shorten(spec)
                + " is about independent rows, without weights or clusters or absorbed effects");
      }
      return new SampleAnswer(
          spec,
          result.ofSample(
              problem.data(), fitted.fit(), 1 - fitted.level(), RandomStream.of(seed, "bound", 0)),
          fitted.matrix().names());
    };
  }

  String text() {
    String value = Text.rounded(statement.value(), 5);
    String claim =
        Double.isNaN(statement.confidence())
            ? " is about " + value
            : Double.isInfinite(statement.value())
                ? " has no finite bound, as too few rows carry some direction"
                : " is at most "
                    + value
                    + " with probability "
                    + Text.rounded(statement.confidence(), 4);
    StringBuilder out =
        new StringBuilder(
            "\n"
                + Text.printable(spec + ": " + statement.quantity() + claim)
                + " ("
                + statement.status()
                + ").\n");
    out.append(
            Text.printable(
                "It assumes, and cannot verify: " + String.join("; ", statement.assumptions())))
        .append(".\n");
    statement
        .details()
        .forEach(
            (name, number) ->
                out.append(Text.printable(name))
                    .append(": ")
                    .append(Text.rounded(number, 6))
                    .append('\n'));
    TextTable table = new TextTable(1, "all at once", "lower", "upper");
    com.google.common.collect.Streams.forEachPair(
        names.stream(),
        statement.intervals().stream(),
        (name, interval) ->
            table.add(name, Text.rounded(interval.lower(), 5), Text.rounded(interval.upper(), 5)));
    return out + (statement.intervals().isEmpty() ? "" : table.plain());
  }

  ObjectNode json() {
    ObjectNode node =
        Json.object()
            .put("bound", spec)
            .put("quantity", statement.quantity())
            .put("value", Numbers.finiteOrNull(statement.value()))
            .put("confidence", Numbers.finiteOrNull(statement.confidence()))
            .put("status", statement.status().toString());
    statement.assumptions().forEach(node.putArray("assumptions")::add);
    Json.putAll(node.putObject("details"), statement.details());
    ObjectNode intervals = node.putObject("intervals");
    com.google.common.collect.Streams.forEachPair(
        names.stream(),
        statement.intervals().stream(),
        (name, interval) ->
            intervals
                .putArray(name)
                .add(Numbers.finiteOrNull(interval.lower()))
                .add(Numbers.finiteOrNull(interval.upper())));
    return node;
  }
}
