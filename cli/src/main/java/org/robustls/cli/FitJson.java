package org.robustls.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.robustls.core.support.text.Numbers;
import org.robustls.estimators.Fit;
import org.robustls.models.Coefficient;
import org.robustls.models.FittedModel;
import org.robustls.models.Hypothesis;
import org.robustls.models.Significance;

/** What {@code fit --json} prints. */
final class FitJson {
  private static final int MOST_ROWS_LISTED = 1000;

  private FitJson() {}

  static String of(FittedModel fitted, List<Hypothesis> tests, List<SampleAnswer> bounds) {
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
    tests.forEach(test -> add(test, root.withArrayProperty("tests").addObject()));
    bounds.forEach(answer -> root.withArrayProperty("bounds").add(answer.json()));
    fit.notes().forEach(root.putArray("notes")::add);
    fitted.warnings().forEach(root.putArray("warnings")::add);
    return Json.text(root);
  }

  private static void add(Hypothesis test, ObjectNode node) {
    node.put("test", test.name());
    test.estimate()
        .ifPresent(
            row ->
                node.put("estimate", row.estimate())
                    .put("standard_error", Numbers.finiteOrNull(row.standardError()))
                    .put("lower", Numbers.finiteOrNull(row.lower()))
                    .put("upper", Numbers.finiteOrNull(row.upper())));
    node.put("f", Numbers.finiteOrNull(test.statistic()))
        .put("restrictions", test.restrictions())
        .put("degrees_of_freedom", Numbers.finiteOrNull(test.degreesOfFreedom()))
        .put("p_value", Numbers.finiteOrNull(test.pValue()));
  }
}
