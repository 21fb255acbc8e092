package org.robustls.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;

class WrappersTest {
  private static final DataSet DATA = Fixtures.heavy(3, 40, 2).withIntercept();

  private static double[] fit(String spec, DataSet data) {
    return Estimators.of(spec).fit(data).coefficients();
  }

  /** With one row a fold there is nothing random, so the choice can be made by hand. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "loss=squared|2|0.5|false",
        "loss=absolute|1|0.5|false",
        "loss=check,level=0.9|1|0.9|false",
        "summary=median|2|0.5|true"
      })
  void leaveOneOutChoosesAsItsDefinitionSays(
      String options, int power, double level, boolean median) {
    double[] values = {0.001, 0.1, 1, 10};
    for (int seed = 0; seed < 5; seed++) {
      DataSet data = Fixtures.heavy(seed, 15, 3);
      double[] scores =
          Arrays.stream(values)
              .map(
                  lambda -> {
                    double[] losses =
                        Vectors.generate(
                            15,
                            out -> {
                              double r =
                                  data.residuals(
                                          fit(
                                              "ridge:lambda=" + lambda,
                                              data.select(Vectors.where(15, i -> i != out))))[out];
                              return Math.pow(Math.abs(r), power) * (r < 0 ? 1 - level : level);
                            });
                    return median ? Selection.median(losses) : Vectors.sum(losses);
                  })
              .toArray();
      double best = values[Doubles.indexOf(scores, Doubles.min(scores))];
      Fit tuned =
          Estimators.of(
                  "tuned:estimator=ridge,parameter=lambda,values=0.001/0.1/1/10,folds=15,"
                      + options)
              .fit(data);
      assertThat(tuned.diagnostics()).containsEntry("lambda", best);
      assertThat(tuned.coefficients()).isEqualTo(fit("ridge:lambda=" + best, data));
    }
  }

  @ParameterizedTest
  @CsvSource({"min, 0.001", "one-se, 0.002", "largest-fall, 0.1"})
  void eachRuleMakesItsOwnChoice(String rule, double expected) {
    RandomStream random = RandomStream.of(1);
    double[] x = random.nextGaussians(300);
    DataSet data =
        DataSet.ofColumns(new double[][] {x}, Vectors.step(random.nextGaussians(300), 100, x));
    assertThat(
            Estimators.of(
                    "tuned:estimator=ridge,parameter=lambda,values=100/10/0.1/0.03/0.01/0.005/0.003/0.002/0.0015/0.001,rule="
                        + rule)
                .fit(data)
                .diagnostics()
                .get("lambda"))
        .isBetween(expected, rule.equals("one-se") ? 0.005 : expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"trim=0.2", "blocks=9+0*k*n"})
  void aRobustAverageOfTheLossesIgnoresGiantHeldOutRows(String average) {
    DataSet data = Fixtures.heavy(1, 400, 2);
    Arrays.fill(data.response(), 0, 8, 1e6);
    assertThat(
            Estimators.of("tuned:estimator=huber,parameter=k,values=1e7/1," + average)
                .fit(data)
                .diagnostics())
        .containsEntry("k", 1.0);
  }

  @Test
  void aGridMayHoldNestedParametersWordsAndNamesOfExpressions() {
    Fit fit =
        Estimators.of(
                "tuned:estimator=penalised(loss=huber,strength=c*sd(y)/n),values=grid(loss.k=1/2,penalty=l1/scad(a=3),c=0.5/2)")
            .fit(DATA);
    int index = fit.diagnostics().get("candidate").intValue() - 1;
    double strength =
        fit.diagnostics().get("c") * Stats.of(DATA.response()).sampleStandardDeviation() / 40;
    assertThat(fit.coefficients())
        .containsExactly(
            fit(
                "penalised:loss=huber(k="
                    + fit.diagnostics().get("loss.k")
                    + "),strength="
                    + strength
                    + ",penalty="
                    + (index / 2 % 2 == 0 ? "l1" : "scad(a=3)"),
                DATA),
            within(1e-9));
    assertThat(fit.notes()).anyMatch(note -> note.contains("Of 8 candidates"));
  }

  @Test
  void anExpressionIsInTheRowsThatItsOwnEstimatorGets() {
    assertThat(fit("ridge:lambda=d/n", DATA)).isEqualTo(fit("ridge:lambda=0.075", DATA));
    assertThat(fit("subagged:estimator=ridge(lambda=1/n),size=10/n,subsamples=3", DATA))
        .isEqualTo(fit("subagged:estimator=ridge(lambda=0.1),size=0.25,subsamples=3", DATA));
  }

  @Test
  void subaggingTheMeanTendsToTheMeanAndWholeSubsamplesChangeNothing() {
    assertThat(fit("subagged:estimator=huber,size=1,subsamples=2", DATA))
        .containsExactly(fit("huber", DATA), within(1e-12));
    DataSet level =
        DataSet.ofColumns(new double[0][], Vectors.generate(20, i -> i)).withIntercept();
    assertThat(fit("subagged:estimator=ols,subsamples=4000,replace=true", level)[0])
        .isCloseTo(9.5, within(0.1))
        .isNotEqualTo(9.5);
  }

  @Test
  void aCandidateThatFailsIsLeftOutAndNamed() {
    Fit fit = Estimators.of("tuned:estimator=filtered,parameter=rows,values=1/500").fit(DATA);
    assertThat(fit.diagnostics()).containsEntry("rows", 1.0);
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("cannot filter 500"));
  }

  @Test
  void aDescentTakesItsStepsAndEndsAtLeastSquares() {
    DataSet line = DataSet.ofColumns(new double[][] {{1, 1}}, new double[] {6, 10});
    assertThat(fit("descent:iterations=2,step=0.5,start=4", line)).containsExactly(7);
    for (String update : List.of("gradient", "coordinate")) {
      assertThat(fit("descent:iterations=400,update=" + update, DATA))
          .containsExactly(fit("ols", DATA), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tuned:estimator=huber,parameter=k,values=1|two values",
        "tuned:estimator=huber,values=1/2|give parameter",
        "tuned:estimator=huber,parameter=kk,values=1/2|unknown parameter",
        "tuned:estimator=huber,values=grid(k=1..100,threshold=1..100)|limit is 1,000",
        "tuned:estimator=m,parameter=loss.k,values=1/2|must name its loss",
        "tuned:estimator=huber,parameter=k,values=1/2,by=oracle|only a suite",
        "tuned:estimator=huber,parameter=k,values=1/2,trim=z|the name 'z'",
        "tuned:estimator=huber,parameter=k,values=1/2,trim=0.1,blocks=3|not both",
        "tuned:estimator=huber,parameter=k,values=1/2,level=0.3|loss=check",
        "tuned:estimator=filtered,parameter=rows,values=400/500|every candidate failed",
        "tuned:estimator=tuned(estimator=huber(k=a*b),parameter=b,values=1..99),parameter=a,values=1..99|variants"
            + " in all",
        "on-support|only a suite",
        "filtered:estimator=on-support|cannot be an oracle",
        "on-support:estimator=on-support|cannot be an oracle",
        "mom:blocks=n/3|whole number",
        "descent:iterations=1,start=1/2|2 values"
      })
  void whatCannotBeDoneIsRefused(String spec, String reason) {
    assertThatThrownBy(() -> fit(spec, DATA))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }
}
