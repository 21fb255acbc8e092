package org.robustls.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.spi.Contamination;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.Victim;
import org.robustls.noise.spi.NoiseModel;

class ComposedDesignTest {
  private static final Plugins PLUGINS = Plugins.load();
  private static final String TABLE =
      "population(file=../examples/stackloss.csv,target=stack.loss)";

  private static Risk risk(String design, String noise) {
    return Risk.of(
        PLUGINS.create(Design.KIND, design.replace("TABLE", TABLE)),
        PLUGINS.create(NoiseModel.KIND, noise));
  }

  private static DataSet sample(Risk risk, int n) {
    return risk.design().sample(n, risk.noise(), RandomStream.of(5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "correlated:d=3,marginal=laplace,rho=0.5,structure=equal,variance=j,sigma=1|gaussian|EXACT",
        "correlated:d=3,marginal=lognormal(s=0.4),rho=-0.7,copula=true,sigma=1|gaussian|EXACT",
        "correlated:d=120,rho=0.4,variance=1/j,sigma=1|uniform|EXACT",
        "regression:features=elliptical(d=3,rho=0.5),intercept=true,x1=scaled(noise=uniform,plus=2),x2=discrete(values=0/1),row-factor=discrete(values=1/2)|scaled:plus=1|EXACT",
        "regression:features=inc(d=2),x1=scaled(plus=1),scale=2|scaled:plus=1|EXACT",
        "regression:features=inc(d=2)|scaled:plus=1|EXACT",
        "regression:features=inc(d=2),intercept=true,scale=2+x1-xd/d|scaled:plus=1|EXACT",
        "regression:features=inc(d=2),intercept=true,scale=norm(x)|scaled:plus=1|ESTIMATE",
        "regression:features=inc(d=101),intercept=true,row-factor=scaled(plus=1,by=0.2)|gaussian|EXACT",
        "regression:features=ts(d=2),intercept=true|gaussian|ESTIMATE",
        "regression:features=TABLE,theta=1/...|laplace|EXACT"
      })
  void theRiskIsThatOfALargeSample(String design, String noise, Design.Accuracy accuracy) {
    Risk risk = risk(design, noise);
    DataSet data = sample(risk, 2_000_000 / Math.max(10, risk.optimum().length));
    ToDoubleFunction<double[]> loss =
        theta -> Math.pow(Vectors.norm(data.residuals(theta)), 2) / data.rows();
    assertThat(risk.design().accuracy(risk.noise())).isEqualTo(accuracy);
    assertThat(loss.applyAsDouble(risk.optimum()))
        .isCloseTo(risk.errorAtOptimum(), withinPercentage(2.5));
    RandomStream random = RandomStream.of(1);
    for (int trial = 0; trial < 4; trial++) {
      double[] other = Vectors.step(risk.optimum(), 1, random.nextGaussians(data.dimension()));
      assertThat(loss.applyAsDouble(other) - loss.applyAsDouble(risk.optimum()))
          .isCloseTo(risk.excess(other), withinPercentage(5));
    }
  }

  /** Pearson's (1907) correlation of two uniforms with a normal copula. */
  @Test
  void aCopulaKeepsTheMarginalAndHasItsKnownCorrelation() {
    Risk risk = risk("correlated:d=2,marginal=uniform,rho=0.7,copula=true", "gaussian");
    assertThat(risk.design().gram()[0][1]).isCloseTo(6 / Math.PI * Math.asin(0.35), within(1e-5));
    assertThat(Doubles.max(sample(risk, 20_000).column(1))).isBetween(1.73, 1.7322);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "features=inc(d=2),intercept=true|student-t:df=2",
        "features=inc(d=2),x1=scaled(noise=uniform,plus=2),scale=x1|gaussian",
        "features=inc(d=2),scale=1+x1^2|scaled:noise=cauchy,centre=0.8"
      })
  void aQuantileAsTheTargetHasThatShareBelowItOnEitherSide(String options, String noise) {
    Risk risk = risk("regression:quantile=0.8," + options, noise);
    DataSet data = sample(risk, 100_000);
    double[] residuals = data.residuals(risk.optimum());
    double[] feature = data.column(data.dimension() - 2);
    double middle = Selection.median(feature);
    assertThat(
            IntStream.range(0, data.rows())
                .filter(i -> feature[i] <= middle)
                .mapToDouble(i -> residuals[i] < 0 ? 1 : 0)
                .average()
                .orElseThrow())
        .isCloseTo(0.8, within(0.008));
    assertThat(Arrays.stream(residuals).filter(r -> r < 0).count() / 1e5)
        .isCloseTo(0.8, within(0.005));
    assertThat(risk.design().estimand()).hasValue("the 0.8 quantile");
  }

  @Test
  void thetaIsPaddedComputedOrDrawn() {
    assertThat(risk("inc:d=4,theta=5/-2/...", "gaussian").optimum()).containsExactly(5, -2, 0, 0);
    assertThat(risk("inc:d=4,theta=(j/sqrt(d))", "gaussian").optimum())
        .containsExactly(0.5, 1, 1.5, 2);
    assertThat(risk("inc:d=4,theta=sparse(k=d/2,value=1/d),sigma=sqrt(d)", "gaussian").optimum())
        .containsExactly(0.25, 0.25, 0, 0);
    double[] placed = risk("inc:d=50,theta=random(values=7/(j+100))", "gaussian").optimum();
    assertThat(
            IntStream.range(0, 50)
                .filter(j -> placed[j] != 0)
                .mapToDouble(j -> placed[j] == 7 ? 7 : placed[j] - j))
        .containsExactlyInAnyOrder(7.0, 101.0);
    Design design =
        risk("regression:features=inc(d=9),theta=random(values=sign,k=3,redraw=true)", "gaussian")
            .design();
    assertThat(
            IntStream.range(0, 5)
                .mapToObj(
                    k ->
                        Doubles.asList(
                            design
                                .redrawn(RandomStream.of(k))
                                .orElseThrow()
                                .bestCoefficients(PLUGINS.create(NoiseModel.KIND, "gaussian")))))
        .doesNotHaveDuplicates()
        .allMatch(theta -> theta.stream().mapToDouble(Math::abs).sum() == 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "correlated:d=2,marginal=cauchy,rho=0.5",
        "regression:features=inc(d=2),row-factor=cauchy",
        "regression:features=correlated(d=1,marginal=cauchy,copula=true),intercept=true"
      })
  void withoutAVarianceTheSquaredErrorStandsIn(String design) {
    Risk risk = risk(design, "gaussian");
    assertThat(risk.design().accuracy(risk.noise())).isEqualTo(Design.Accuracy.NONE);
    assertThat(risk.excess(Vectors.step(risk.optimum(), 1, new double[] {3, 4})))
        .isCloseTo(25, within(1e-9));
    assertThat(risk.design().gram()).isDeepEqualTo(new double[][] {{1, 0}, {0, 1}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "inc:d=2,theta=1/sqrt(d)|parentheses",
        "inc:d=2,theta=1/2/3/...|3 values",
        "inc:theta=random(redraw=true)|regression",
        "inc:theta=random(redraw=yes)|true or false",
        "inc:theta=2*normal|within random",
        "inc:d=2*d|not known",
        "correlated:d=3,rho=-0.9,structure=equal|positive definite",
        "correlated:d=3,correlations=0.1|3 values",
        "correlated:variance=j-1|positive",
        "correlated:marginal=ar1|independent",
        "correlated:marginal=mixture,copula=true|density",
        "regression:features=inc(d=2),scale=x3|x1 to x2",
        "regression:features=inc(d=2),x2=gaussian|needs x1",
        "regression:features=inc(d=2),x1=ar1|independent",
        "regression:features=inc(d=2),quantile=0.9|not linear",
        "regression:features=inc(d=2),quantile=0.9,scale=x1|not linear"
      })
  void whatCannotBeBuiltIsRefused(String design, String reason) {
    assertThatThrownBy(() -> risk(design, "gaussian"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  private static Victim spoilt(String spec) {
    Risk risk = risk("independent:d=4", "gaussian");
    Victim victim = Victim.of(sample(risk, 50), risk, RandomStream.of(1));
    PLUGINS.create(Contamination.KIND, spec).spoil(victim, RandomStream.of(2));
    return victim;
  }

  @Test
  void outliersAreAppendedAndMayDependOnTheCleanSample() {
    Victim victim =
        spoilt(
            "combined:first=outliers(append=true,count=3,x=7*normal/norm(normal),y=2*sign*max(abs(y))),second=point(share=0.1,y=max(y)+1)");
    DataSet data = victim.data();
    double[] clean = victim.original().response();
    assertThat(data.rows()).isEqualTo(53);
    assertThat(victim.share()).isEqualTo(0.16);
    assertThat(Arrays.stream(data.response()).filter(y -> y == Doubles.max(clean) + 1)).hasSize(5);
    for (int row = 50; row < 53; row++) {
      assertThat(Math.abs(data.response()[row]))
          .isEqualTo(2 * Arrays.stream(clean).map(Math::abs).max().orElseThrow());
      assertThat(Vectors.norm(Vectors.row(data.columns(), row, new double[4])))
          .isCloseTo(Math.sqrt(50), within(1e-12));
    }
  }

  @Test
  void outliersMayComeFromAnotherDesign() {
    DataSet data =
        spoilt(
                "outliers:share=1,design=inc(d=3,theta=1/...,sigma=0),noise=discrete(values=4),x=row+0*direction,y=response+noise")
            .data();
    assertThat(data.residuals(new double[] {4, 1, 0, 0}))
        .containsOnly(new double[] {0}, within(1e-12));
    for (String spec :
        List.of(
            "outliers",
            "outliers:x=y",
            "outliers:design=inc(d=7)",
            "outliers:y=z",
            "outliers:y=1,count=51")) {
      assertThatThrownBy(() -> spoilt(spec)).as(spec).isInstanceOf(InvalidInputException.class);
    }
  }
}
