package org.robustls.models.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.Problem;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.statistics.WildValues;
import org.robustls.core.support.text.Text;
import org.robustls.estimators.Fit;

/** Which coefficients the data settle, and whether the fitted values keep their digits. */
public final class Identification {
  /** Rounding is worth a warning once it reaches this share of the residuals. */
  private static final double NOTICEABLE = 1e-3;

  private final DataSet data;
  private final Fit fit;
  private final int rank;

  /** See {@link RowSupport#isAmple}. */
  final boolean ample;

  private @Nullable ColumnSpace space;
  private final List<int[]> dependencies;
  private final Supplier<List<Integer>> trimmedAway;

  /** A penalty settles even a coefficient whose rows are all trimmed. */
  public Identification(Problem problem, Fit fit, boolean unpenalised) {
    this(
        problem.data(),
        fit,
        RowSupport.isAmple(problem, fit),
        unpenalised ? () -> RowSupport.onNoRow(problem.data(), fit) : Set::of);
  }

  public static Identification ofSlopes(FitSubject subject) {
    return new Identification(
        subject.data(),
        subject.fit(),
        false,
        () -> subject.absorbed().orElseThrow().onNoRow(subject.fit()));
  }

  private Identification(DataSet data, Fit fit, boolean ample, Supplier<Set<Integer>> onNoRow) {
    this.ample = ample;
    this.data = data;
    this.fit = fit;
    if (ample || data.rows() < data.dimension() || !ColumnSpace.takes(data.dimension())) {
      // Such a fit is sound, or gets no standard errors, so its columns need no costly look.
      rank = Math.min(data.rows(), data.dimension());
      dependencies = List.of();
      trimmedAway = List::of;
      return;
    }
    // A wild row that the fit ignores must not make its columns look collinear.
    boolean ignoresWild =
        fit.weights()
            .filter(
                weights -> WildValues.rows(data.columns()).stream().anyMatch(i -> weights[i] == 0))
            .isPresent();
    space =
        new ColumnSpace(
            ignoresWild ? WildValues.clipped(data.columns()) : data.columns(),
            data.response(),
            data.hasFreeIntercept());
    rank = space.rank();
    dependencies = space.dependencies();
    trimmedAway = Suppliers.memoize(() -> notCollinear(onNoRow.get()));
  }

  /** Of a fit that is not ample, with more rows than coefficients, and few enough of those. */
  ColumnSpace space() {
    return requireNonNull(space);
  }

  public int rank() {
    return rank;
  }

  /** Those that are collinear, or {@link #trimmedAway}. */
  public IntStream unidentified() {
    return IntStream.concat(collinear(), trimmedAway().stream().mapToInt(j -> j));
  }

  private IntStream collinear() {
    return dependencies.stream().flatMapToInt(Arrays::stream);
  }

  /** Those that only rows of weight zero could settle. */
  List<Integer> trimmedAway() {
    return trimmedAway.get();
  }

  private List<Integer> notCollinear(Set<Integer> coefficients) {
    Set<Integer> collinear = collinear().boxed().collect(Collectors.toSet());
    return coefficients.stream().filter(j -> !collinear.contains(j)).toList();
  }

  /** Only an estimator without a penalty or constraint has many equally good fits. */
  public List<String> warnings(List<String> names, boolean unpenalised) {
    if (data.rows() < names.size()) {
      return List.of(
          "there are fewer rows than coefficients, so "
              + (unpenalised
                  ? "many fits are equally good; the one of least norm is shown"
                  : "the data alone do not settle them, and they get no standard errors"));
    }
    List<String> warnings = new ArrayList<>();
    for (int[] group : dependencies) {
      String listed =
          Arrays.stream(group)
              .mapToObj(j -> "'" + Text.shorten(names.get(j)) + "'")
              .collect(Collectors.joining(", "));
      warnings.add(
          group.length == 1
              ? "the feature " + listed + " is zero in every row"
              : "the features "
                  + listed
                  + (Arrays.stream(group).allMatch(this::isIndicator)
                      ? " are collinear, so the data cannot tell their coefficients apart"
                      : " are collinear to within rounding, so the data cannot tell their"
                          + " coefficients apart. If they should differ, as the powers of a year"
                          + " do, centre them: this fit lacks what rounding hid"));
    }
    if (losesDigits()) {
      warnings.add(
          "the terms of this fit cancel so far that rounding shows in its fitted values; centre the"
              + " features, or lower the degree");
    }
    return warnings;
  }

  private boolean isIndicator(int feature) {
    return Arrays.stream(data.column(feature)).allMatch(value -> value == 0 || value == 1);
  }

  private static void addMagnitudes(double[] sums, double factor, double[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += Math.abs(factor * values[i]);
    }
  }

  private boolean losesDigits() {
    if (fit.status() == Fit.Status.EXACT_FIT) {
      return false;
    }
    double[] coefficients = fit.coefficients();
    double[] terms = new double[data.rows()];
    for (int j = 0; j < coefficients.length; j++) {
      addMagnitudes(terms, coefficients[j], data.column(j));
    }
    double[] residuals = data.residuals(coefficients);
    int blurred =
        Vectors.where(
                terms.length,
                i ->
                    Math.ulp(terms[i]) > NOTICEABLE * Math.abs(residuals[i])
                        && terms[i] > Math.abs(data.response()[i]) / NOTICEABLE / NOTICEABLE)
            .length;
    return 2 * blurred > terms.length;
  }
}
