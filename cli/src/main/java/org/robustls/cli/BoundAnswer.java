package org.robustls.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constant;
import org.robustls.core.internal.io.Csv;
import org.robustls.core.internal.text.Numbers;
import org.robustls.core.internal.text.Text;
import org.robustls.core.internal.text.TextTable;

/**
 * A bound at one n and ε, as text, JSON or a CSV row. The n is absent if it was sought and none
 * will do.
 */
record BoundAnswer(String spec, Bound bound, OptionalLong n, boolean sought, double epsilon) {
  static final List<String> COLUMNS =
      List.of(
          "bound",
          "n",
          "epsilon",
          "lambda",
          "applies",
          "value",
          "confidence",
          "asymptotic",
          "up_to_constants",
          "D",
          "reasons",
          "not_verified");

  List<String> row() {
    return List.of(
        spec,
        n.isPresent() ? Long.toString(n.getAsLong()) : "",
        Text.exact(epsilon),
        Text.exact(bound.constants().risk().lambda()),
        Boolean.toString(bound.applies()),
        Csv.number(bound.value().orElse(Double.NaN)),
        Csv.number(bound.confidence()),
        Boolean.toString(bound.isAsymptotic()),
        Boolean.toString(bound.isUpToConstants()),
        Text.exact(bound.constants().effectiveDimension().value()),
        Csv.text(String.join("; ", bound.reasons())),
        Csv.text(
            bound.unverified().stream()
                .map(Bound.Assumption::text)
                .collect(Collectors.joining("; "))));
  }

  ObjectNode json() {
    ObjectNode root =
        Json.object()
            .put("bound", spec)
            .put("n", n.isPresent() ? Long.valueOf(n.getAsLong()) : null)
            .put("epsilon", epsilon)
            .put("lambda", bound.constants().risk().lambda())
            .put("applies", bound.applies())
            .put("verified", bound.unverified().isEmpty())
            .put("value", Numbers.finiteOrNull(bound.value().orElse(Double.NaN)))
            .put("confidence", Numbers.finiteOrNull(bound.confidence()))
            .put("asymptotic", bound.isAsymptotic())
            .put("up_to_constants", bound.isUpToConstants());
    bound.reasons().forEach(root.putArray("reasons")::add);
    root.putArray("assumptions")
        .addAll(
            bound.assumptions().stream()
                .map(
                    assumption ->
                        Json.object()
                            .put("text", assumption.text())
                            .put(
                                "met",
                                bound.unverified().contains(assumption)
                                    ? null
                                    : Boolean.valueOf(assumption.met()))
                            .put("status", status(assumption).toLowerCase(Locale.ROOT)))
                .toList());
    Json.putAll(root.putObject("terms"), bound.terms());
    Json.putAll(root.putObject("details"), bound.details());
    ObjectNode values = root.putObject("constants");
    ObjectNode accuracy = root.putObject("accuracy");
    bound
        .constants()
        .all()
        .forEach(
            (name, constant) -> {
              values.put(name, Numbers.finiteOrNull(constant.value()));
              accuracy.put(name, constant.accuracy().toString());
            });
    return root;
  }

  String text() {
    StringBuilder out = new StringBuilder();
    if (sought) {
      out.append(n.isPresent() ? "The least n is " + n.getAsLong() + ".\n" : "No n will do.\n");
    }
    out.append(Text.printable(spec))
        .append(
            bound.applies()
                ? ": "
                    + (Double.isNaN(bound.confidence()) ? "expected " : "")
                    + "excess risk at most "
                    + Text.rounded(bound.value().orElseThrow(), 5)
                    + (Double.isNaN(bound.confidence())
                        ? ""
                        : " with probability at least "
                            + BigDecimal.valueOf(bound.confidence())
                                .round(new MathContext(14))
                                .stripTrailingZeros()
                                .toPlainString())
                : " does not apply")
        .append('\n');
    if (bound.isAsymptotic() && bound.applies()) {
      out.append("Asymptotic: it holds from some n on, and the theorem does not say which.\n");
    }
    if (bound.isUpToConstants() && bound.applies()) {
      out.append(
          "Up to constants: it rests on values that you gave and that no source publishes.\n");
    }
    if (!bound.unverified().isEmpty() && bound.applies()) {
      out.append(
          "Not verified: it holds only if the assumptions so marked do, which rest on an estimate"
              + " or on trust.\n");
    }
    if (bound.constants().kappa().accuracy() == Constant.Accuracy.ESTIMATE) {
      out.append(
          "This design's constants are estimates from a sample, in which every moment looks"
              + " finite.\n");
    }
    out.append("\nassumptions\n");
    bound
        .assumptions()
        .forEach(
            assumption ->
                out.append(Text.format("  %-12s  ", status(assumption)))
                    .append(Text.printable(assumption.text()))
                    .append(
                        !assumption.met() && bound.unverified().contains(assumption)
                            ? " (and taken as failing)"
                            : "")
                    .append('\n'));
    out.append(numbers("term", bound.terms())).append(numbers("related", bound.details()));
    TextTable constants = new TextTable(3, "constant", "value", "accuracy");
    bound
        .constants()
        .all()
        .forEach(
            (name, constant) ->
                constants.add(
                    name, Text.rounded(constant.value(), 6), constant.accuracy().toString()));
    return out + "\n" + constants.plain();
  }

  private String status(Bound.Assumption assumption) {
    return bound.unverified().contains(assumption)
        ? "not verified"
        : assumption.met() ? "met" : "NOT MET";
  }

  private static String numbers(String heading, Map<String, Double> values) {
    TextTable table = new TextTable(2, heading, "value");
    values.forEach((name, value) -> table.add(name, Text.rounded(value, 6)));
    return values.isEmpty() ? "" : "\n" + table.plain();
  }
}
