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
import org.robustls.core.support.io.Csv;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;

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
          "not_verified",
          "kind",
          "about",
          "estimator",
          "warnings",
          "status",
          "unit");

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
                .collect(Collectors.joining("; "))),
        bound.relation().toString(),
        statistic(),
        Csv.text(subject()),
        Csv.text(String.join("; ", bound.warnings())),
        bound.status().toString(),
        Csv.text(bound.unit().orElse("")));
  }

  private String statistic() {
    return Double.isNaN(bound.confidence()) ? "mean" : "quantile";
  }

  private String subject() {
    return bound.relation() == Bound.Relation.LOWER_BOUND ? "any" : bound.estimator().orElse("");
  }

  private Map<String, Constant> constants() {
    Map<String, Constant> all = bound.constants().all();
    bound
        .ownConstants()
        .forEach((name, value) -> all.put(all.containsKey(name) ? "own_" + name : name, value));
    return all;
  }

  private String chance() {
    return BigDecimal.valueOf(bound.confidence())
        .round(new MathContext(14))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** What it claims, and then what kind of claim that is. */
  private String statement() {
    String value =
        Text.rounded(bound.value().orElseThrow(), bound.relation() == Bound.Relation.EXACT ? 6 : 5);
    boolean ofMean = Double.isNaN(bound.confidence());
    String risk =
        "excess risk" + bound.unit().map(unit -> " over " + Text.printable(unit)).orElse("");
    String number = ofMean ? "the mean " + risk : "the " + chance() + " quantile of the " + risk;
    String whose = bound.estimator().map(name -> ", for " + Text.printable(name)).orElse("");
    boolean limit = bound.status() == Bound.Status.LIMIT;
    return switch (bound.relation()) {
          case UPPER_BOUND ->
              (ofMean
                      ? "expected " + risk + " at most " + value
                      : risk + " at most " + value + " with probability at least " + chance())
                  + "\nAn upper bound"
                  + whose
                  + ".";
          case EXACT -> number + " is " + value + "\nExact" + whose + ".";
          case APPROXIMATION ->
              number
                  + " is about "
                  + value
                  + "\nAn approximation"
                  + whose
                  + ", and no bound: the truth may lie on either side.";
          case LOWER_BOUND ->
              limit
                  ? "in large samples, "
                      + number
                      + " is at least "
                      + value
                      + "\nA lower bound for every estimator of the class that is assumed below."
                  : "in the worst case, "
                      + number
                      + " is at least "
                      + value
                      + "\n"
                      + "A lower bound for every estimator, over all coefficients and all noises of"
                      + " this variance. One problem can lie below it.";
        }
        + switch (bound.status()) {
          case PROVED -> bound.isUpToConstants() ? "" : " It is proved.";
          case LIMIT -> " It is a limit as n grows, and is not proved at this n.";
          case ESTIMATE -> " It is an estimate.";
        };
  }

  /** Those that apply, in the order given, and then why the others do not. */
  static String overview(List<BoundAnswer> answers) {
    boolean sought = answers.get(0).sought;
    TextTable table =
        new TextTable(
            5, "result", "kind", "status", "about", "estimator", sought ? "least n" : "value");
    StringBuilder notes = new StringBuilder();
    StringBuilder refusals = new StringBuilder();
    for (BoundAnswer answer : answers) {
      Bound bound = answer.bound;
      if (bound.applies()) {
        table.add(
            answer.spec,
            bound.relation()
                + (bound.isAsymptotic() ? ", asymptotic" : "")
                + (bound.isUpToConstants() ? ", up to constants" : ""),
            bound.status().toString(),
            Double.isNaN(bound.confidence())
                ? (bound.relation() == Bound.Relation.LOWER_BOUND ? "worst-case mean" : "mean")
                : answer.chance() + " quantile",
            answer.subject(),
            sought
                ? Long.toString(answer.n.orElseThrow())
                : Text.rounded(bound.value().orElseThrow(), 5));
        bound
            .unit()
            .ifPresent(unit -> notes.append(answer.line("the value is a factor on " + unit)));
        bound.warnings().forEach(text -> notes.append(answer.line("warning: " + text)));
        bound
            .unverified()
            .forEach(assumption -> notes.append(answer.line("not verified: " + assumption.text())));
      } else {
        refusals.append(answer.line(String.join("; ", bound.reasons())));
      }
    }
    return (answers.get(0).bound.applies() ? table.plain() : "No result applies.\n")
        + (notes.isEmpty() ? "" : "\nMind these:\n" + notes)
        + (refusals.isEmpty() ? "" : "\nThese do not apply:\n" + refusals);
  }

  private String line(String text) {
    return Text.printable("  " + spec + ": " + text) + "\n";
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
            .put("up_to_constants", bound.isUpToConstants())
            .put("kind", bound.relation().toString())
            .put("status", bound.status().toString())
            .put("about", statistic())
            .put("unit", bound.unit().orElse(null))
            .put("estimator", subject().isEmpty() ? null : subject());
    bound.warnings().forEach(root.putArray("warnings")::add);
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
    constants()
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
        .append(bound.applies() ? ": " + statement() : " does not apply")
        .append('\n');
    bound
        .warnings()
        .forEach(text -> out.append("Warning: ").append(Text.printable(text)).append(".\n"));
    if (bound.isAsymptotic() && bound.applies()) {
      out.append("Asymptotic: it holds from some n on, and the theorem does not say which.\n");
    }
    if (bound.isUpToConstants() && bound.applies()) {
      out.append(
          "Up to constants: it rests on values that you gave, for which nothing is proved.\n");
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
    constants()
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
