package org.robustls.models;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Problem;
import org.robustls.core.RowWeights;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.data.ModelMatrix;
import org.robustls.models.internal.WaldInference;

/**
 * A treatment's mean effect over the control's mean, by standardisation: every row is predicted
 * once as treated and once as a control. The covariates' means count as known.
 *
 * @param arms the coefficients of the treatment's own term
 * @param involved those of every term that holds it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RelativeLift(
    DataSet data, List<String> names, List<Integer> arms, Set<Integer> involved, double[] shares) {
  static List<Coefficient> of(Hypotheses fit, String treatment) {
    ModelMatrix matrix = fit.matrix();
    if (!matrix.problem().fixedEffects().isEmpty()) {
      throw new InvalidInputException(
          "a relative lift needs the error of the control's mean, which absorbed fixed effects do"
              + " not give; write + factor(COLUMN) in place of | COLUMN");
    }
    int named = matrix.names().indexOf(treatment);
    List<Integer> wanted = fit.term(treatment).orElse(List.of(named));
    Map.Entry<String, List<Integer>> term =
        matrix.terms().entrySet().stream()
            .filter(entry -> !wanted.isEmpty() && entry.getValue().containsAll(wanted))
            .findFirst()
            .orElseThrow(
                () ->
                    Suggestions.unknown(
                        "treatment", treatment, List.copyOf(matrix.terms().keySet())));
    List<String> key = Hypotheses.termKey(term.getKey());
    Problem problem = matrix.problem();
    double[] weights =
        problem.has(RowWeights.Meaning.PRECISION) ? problem.copies() : problem.rowWeights();
    RelativeLift lift =
        new RelativeLift(
            matrix.data(),
            matrix.names(),
            term.getValue(),
            matrix.terms().entrySet().stream()
                .filter(entry -> Hypotheses.termKey(entry.getKey()).containsAll(key))
                .flatMap(entry -> entry.getValue().stream())
                .collect(Collectors.toSet()),
            Vectors.scaled(1 / Vectors.sum(weights), weights));
    if (key.size() > 1 || !lift.hasControls()) {
      throw new InvalidInputException(
          "'"
              + Text.shorten(treatment)
              + "' must be a column of zeros and ones, or a factor whose first level is the"
              + " control, in a model with an intercept");
    }
    if (matrix.offset().isPresent()) {
      throw new InvalidInputException("a relative lift takes no offset");
    }
    return wanted.stream().map(arm -> lift.of(arm, fit)).toList();
  }

  private Coefficient of(int arm, Hypotheses fit) {
    double[] estimates = fit.inference().subject().fit().coefficients();
    double[] control = Vectors.generate(names.size(), j -> involved.contains(j) ? 0 : mean(j));
    double[] effect =
        Vectors.generate(names.size(), j -> involved.contains(j) ? meanIfTreated(j, arm) : 0);
    double base = Vectors.dot(control, estimates);
    if (!(base > 0)) {
      throw new InvalidInputException(
          "a relative lift needs a positive mean under the control, not " + Text.rounded(base, 4));
    }
    WaldInference.Interval interval =
        fit.unidentified().stream().allMatch(j -> control[j] == 0 && effect[j] == 0)
            ? fit.inference().ofRatio(effect, control)
            : WaldInference.Interval.NONE;
    return new Coefficient(
        names.get(arm),
        Vectors.dot(effect, estimates) / base,
        interval.standardError(),
        interval.lower(),
        interval.upper());
  }

  private double mean(int feature) {
    return Vectors.dot(shares, data.column(feature));
  }

  /**
   * On an arm's rows, an interaction is zero or equals a feature that does not hold the treatment.
   */
  private double meanIfTreated(int feature, int arm) {
    int[] treated = Vectors.where(data.rows(), i -> data.column(arm)[i] == 1);
    double[] values = Vectors.gather(data.column(feature), treated);
    return Arrays.stream(values).allMatch(value -> value == 0)
        ? 0
        : mean(
            IntStream.range(0, names.size())
                .filter(
                    j ->
                        !involved.contains(j)
                            && Arrays.stream(
                                    Vectors.minus(values, Vectors.gather(data.column(j), treated)))
                                .allMatch(gap -> gap == 0))
                .findFirst()
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            "a relative lift needs the main effect of each interaction, which '"
                                + Text.shorten(names.get(feature))
                                + "' lacks; write a*b for a:b")));
  }

  private boolean hasControls() {
    return data.hasFreeIntercept()
        && arms.stream()
            .allMatch(
                j -> Arrays.stream(data.column(j)).allMatch(value -> value == 0 || value == 1))
        && IntStream.range(0, data.rows())
            .anyMatch(i -> arms.stream().allMatch(j -> data.column(j)[i] == 0));
  }
}
