package org.robustls.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import org.robustls.core.support.text.Numbers;
import org.robustls.estimators.Fit;
import org.robustls.models.Coefficient;
import org.robustls.models.Disagreement;
import org.robustls.models.FittedModel;
import org.robustls.models.GoodnessOfFit;
import org.robustls.models.Hypothesis;
import org.robustls.models.Significance;

/** What {@code fit --json} prints. */
final class FitJson {
  private static final int MOST_ROWS_LISTED = 1000;

  private FitJson() {}

  /** An object for one fit, and an array for several. */
  static String of(List<FitAnswer> answers) {
    return Json.text(
        answers.size() == 1
            ? of(answers.get(0))
            : Json.object().arrayNode().addAll(answers.stream().map(FitJson::of).toList()));
  }

  private static ObjectNode of(FitAnswer answer) {
    FittedModel fitted = answer.fitted();
    Fit fit = fitted.fit();
    ObjectNode root =
        Json.object()
            .put("estimator", fitted.model().estimator())
            .put("target", fitted.model().target())
            .put("status", fit.status().toString());
    ObjectNode estimates = root.putObject("coefficients");
    ObjectNode errors =
        root.put("inference", fitted.inferenceMethod()).putObject("standard_errors");
    ObjectNode intervals = root.putObject("intervals");
    for (Coefficient row : fitted.coefficients()) {
      estimates.put(row.name(), Numbers.finiteOrNull(row.estimate()));
      errors.put(row.name(), Numbers.finiteOrNull(row.standardError()));
      intervals
          .putArray(row.name())
          .add(Numbers.finiteOrNull(row.lower()))
          .add(Numbers.finiteOrNull(row.upper()));
    }
    root.put("level", fitted.level()).put("intervals_about", fitted.intervalsAbout());
    ObjectNode pValues = root.putObject("p_values");
    ObjectNode freedom = root.putObject("degrees_of_freedom");
    for (Significance test : fitted.significance()) {
      pValues.put(test.name(), Numbers.finiteOrNull(test.pValue()));
      freedom.put(test.name(), Numbers.finiteOrNull(test.degreesOfFreedom()));
    }
    root.put("rows_used", fitted.matrix().data().rows())
        .put("rows_missing", fitted.matrix().rowsMissing())
        .put("rows_trimmed", fit.rowsTrimmed())
        .put("scale", Numbers.finiteOrNull(fit.scale().orElse(Double.NaN)))
        .put("iterations", fit.iterations());
    ArrayNode rows = root.putArray("down_weighted");
    fitted
        .downWeighted(Math.min(MOST_ROWS_LISTED, Math.max(10, fit.rowsTrimmed())))
        .forEach(
            row ->
                rows.addObject()
                    .put("line", row.line())
                    .put("weight", row.weight())
                    .put("residual", row.residual()));
    Json.putAll(root.putObject("diagnostics"), fit.diagnostics());
    fitted
        .matrix()
        .weights()
        .ifPresent(
            weights ->
                root.put("weight_kind", weights.meaning().toString()).put("n", weights.count()));
    fitted
        .matrix()
        .recipe()
        .fixedEffects()
        .forEach(
            (factor, levels) ->
                root.put("absorbed_degrees_of_freedom", fitted.absorbedDegreesOfFreedom())
                    .put(
                        "within_r_squared",
                        Numbers.finiteOrNull(fitted.goodness().withinRSquared()))
                    .withObjectProperty("fixed_effect_levels")
                    .put(factor, levels.size()));
    addGoodness(fitted, root);
    fitted.leastSquares().ifPresent(theirs -> addLeastSquares(fitted, theirs, root));
    answer.tests().forEach(test -> add(test, fitted, root.withArrayProperty("tests").addObject()));
    for (FitAnswer.Lift lift : answer.lifts()) {
      ObjectNode node =
          root.withArrayProperty("lifts").addObject().put("treatment", lift.own().name());
      add(lift.own(), node);
      lift.leastSquares().ifPresent(value -> node.put("ols_estimate", value));
    }
    answer.bounds().forEach(bound -> root.withArrayProperty("bounds").add(bound.json()));
    fit.notes().forEach(root.putArray("notes")::add);
    fitted.warnings().forEach(root.putArray("warnings")::add);
    return root;
  }

  private static void addGoodness(FittedModel fitted, ObjectNode root) {
    GoodnessOfFit goodness = fitted.goodness();
    root.put("r_squared", Numbers.finiteOrNull(goodness.rSquared()))
        .put("adjusted_r_squared", Numbers.finiteOrNull(goodness.adjustedRSquared()))
        .put("r_squared_is_robust", goodness.robust());
    goodness.slopes().ifPresent(test -> add(test, fitted, root.putObject("joint_test")));
  }

  private static void addLeastSquares(FittedModel fitted, FittedModel theirs, ObjectNode root) {
    ObjectNode estimates = root.putObject("ols_coefficients");
    theirs
        .coefficients()
        .forEach(row -> estimates.put(row.name(), Numbers.finiteOrNull(row.estimate())));
    ObjectNode whose = root.putObject("errors_of");
    Set<Significance> borrowed = Set.copyOf(theirs.significance());
    fitted
        .significance()
        .forEach(
            test ->
                whose.put(
                    test.name(), borrowed.contains(test) ? "ols_coefficients" : "coefficients"));
    ArrayNode disagreements = root.putArray("disagreements");
    for (Disagreement one : fitted.disagreements()) {
      one.lines()
          .forEach(
              disagreements
                      .addObject()
                      .put("coefficient", one.name())
                      .put("standard_errors", one.standardErrors())
                      .put("share", one.share())
                      .putArray("lines")
                  ::add);
    }
  }

  private static void add(Coefficient row, ObjectNode node) {
    node.put("estimate", row.estimate())
        .put("standard_error", Numbers.finiteOrNull(row.standardError()))
        .put("lower", Numbers.finiteOrNull(row.lower()))
        .put("upper", Numbers.finiteOrNull(row.upper()));
  }

  private static void add(Hypothesis test, FittedModel fitted, ObjectNode node) {
    node.put("test", test.name());
    if (test.estimate().isPresent()) {
      add(test.estimate().get(), node);
      fitted
          .leastSquares()
          .flatMap(theirs -> theirs.test(test.name()).estimate())
          .ifPresent(row -> node.put("ols_estimate", row.estimate()));
    }
    node.put("f", Numbers.finiteOrNull(test.statistic()))
        .put("restrictions", test.restrictions())
        .put("degrees_of_freedom", Numbers.finiteOrNull(test.degreesOfFreedom()))
        .put("p_value", Numbers.finiteOrNull(test.pValue()));
  }
}
