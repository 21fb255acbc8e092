package org.robustls.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constant;
import org.robustls.bounds.Constants;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.Known;
import org.robustls.designs.spi.Moments;
import org.robustls.noise.spi.NoiseModel;

/** An outside design that says what it knows gets all that a built-in gets. */
class DeclaringDesignTest {
  private static final Plugins PLUGINS = Plugins.load();
  private static final NoiseModel NOISE = PLUGINS.create(NoiseModel.KIND, "uniform");

  /** Two random signs, and a response that is a third, whatever the noise. */
  private record Signs(Moments declared, double normFactor) implements Design {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public DataSet sample(int n, NoiseModel noise, RandomStream random) {
      return DataSet.ofColumns(
          new double[][] {signs(n, random), signs(n, random)}, signs(n, random));
    }

    private static double[] signs(int n, RandomStream random) {
      return Vectors.generate(n, i -> 2 * random.nextInt(2) - 1);
    }

    @Override
    public double[][] gram() {
      return new double[][] {{1, 0}, {0, 1}};
    }

    @Override
    public double[] bestCoefficients(NoiseModel noise) {
      return new double[2];
    }

    @Override
    public double bestRisk(NoiseModel noise) {
      return 1;
    }

    @Override
    public Moments moments(Risk risk) {
      return declared;
    }

    @Override
    public Optional<ToDoubleFunction<double[]>> squaredNorm() {
      return Optional.of(error -> normFactor * Vectors.dot(error, error));
    }
  }

  /** The true values, with the one of that name halved. */
  private record Truth(String halved) implements Moments {
    private Optional<Known> value(String name, double value) {
      return Known.exactly(name.equals(halved) ? value / 2 : value);
    }

    @Override
    public Optional<Known> chi() {
      return value("chi", 1.5).map(known -> new Known(known.value(), Known.Basis.UPPER_BOUND));
    }

    @Override
    public Optional<Known> kappa() {
      return value("kappa", 1);
    }

    @Override
    public Optional<Known> largestLeverage() {
      return value("B", 2);
    }

    @Override
    public Optional<Known> errorFourthMoment() {
      return value("fourth", 1);
    }

    @Override
    public Optional<Known> largestConditionalError() {
      return value("conditional", 1);
    }

    @Override
    public Optional<Known> exponentialMoment(double a) {
      return value("exponential", Math.exp(1 / a));
    }
  }

  private static Bound theoremOneOne(Moments moments) {
    return PLUGINS
        .create(RiskBound.KIND, "birge-massart:kappa=1,constraint=ball(radius=1)")
        .evaluate(Constants.of(Risk.of(new Signs(moments, 1), NOISE)), 100, 0.1);
  }

  private static List<String> failures(Design design) {
    Checklist list = new Checklist("design", "signs");
    Contracts.addChecks(list, PLUGINS, Design.KIND, design);
    return list.results().stream().filter(check -> !check.passed()).map(Check::name).toList();
  }

  @Test
  void theoremOneOneAppliesOnceItsMomentsAreDeclared() {
    assertThat(theoremOneOne(new Moments() {}).applies()).isFalse();
    Bound bound = theoremOneOne(new Truth(""));
    // A = 1, H = 2√2 and R = 4.
    assertThat(bound.value().orElseThrow())
        .isCloseTo(9 * (2 * Math.log(2.04) + Math.log(10)) / 100, within(1e-12));
    assertThat(bound.unverified()).isEmpty();
    assertThat(bound.constants().chi()).isEqualTo(new Constant(1.5, Constant.Accuracy.UPPER_BOUND));
    assertThat(bound.constants().totalWeightedError().accuracy())
        .isEqualTo(Constant.Accuracy.ESTIMATE);
  }

  @Test
  void trueDeclarationsKeepTheContract() {
    assertThat(failures(new Signs(new Truth(""), 1))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"chi", "kappa", "B", "fourth", "conditional", "exponential", "norm"})
  void aFalseDeclarationIsCaught(String which) {
    assertThat(failures(new Signs(new Truth(which), which.equals("norm") ? 2 : 1)))
        .containsExactly("has its declared moments");
  }

  @Test
  void everyKindBringsAContract() {
    List<Kind<?>> covered = new ArrayList<>();
    ServiceLoader.load(Contract.class).forEach(contract -> covered.add(contract.kind()));
    assertThat(covered).containsExactlyInAnyOrderElementsOf(PLUGINS.kinds());
  }
}
