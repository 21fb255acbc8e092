package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import com.google.common.base.Suppliers;
import com.google.common.collect.MapMaker;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Expression;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Selection;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.statistics.RawMoments;
import org.robustls.core.support.text.Text;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.DesignProvider;
import org.robustls.noise.spi.NoiseModel;

/**
 * Y = ⟨θ, φ⟩ + σ·s(φ)·W on {@link ComposedFeatures}. The best coefficients are θ + σc·γ, where γ
 * projects s on the features, and c is the noise's mean or, if that is the target, its quantile.
 */
public final class RegressionDesign implements Design {
  /**
   * A centre this small beside the noise's size is zero, left over from centring it numerically.
   */
  private static final double ROUNDING = 1e-9;

  private final Parts parts;
  private final double[] theta;

  /** What all replications share. */
  private record Parts(
      ComposedFeatures features,
      NoiseScale scale,
      double sigma,
      String theta,
      Optional<Double> quantile,
      Supplier<double[]> sourceMeans,
      Supplier<double[][]> gram,
      Supplier<double[][]> root,
      Map<NoiseModel, Double> centres) {}

  private RegressionDesign(Parts parts, Optional<RandomStream> replication) {
    this.parts = parts;
    theta = TrueCoefficients.of(parts.theta, parts.features.dimension(), replication);
  }

  @Override
  public int dimension() {
    return theta.length;
  }

  @Override
  public DataSet sample(int n, NoiseModel noise, RandomStream random) {
    double[][] columns = parts.features.sample(n, random);
    double[] scales = parts.scale.of(columns, n);
    DataSet data =
        TrueCoefficients.sample(columns, theta, parts.sigma, noise, i -> scales[i], n, random);
    return parts.features.intercept()
        ? DataSet.ofColumns(Arrays.copyOfRange(columns, 1, columns.length), data.response())
            .withIntercept()
        : data;
  }

  @Override
  public double[][] gram() {
    return Vectors.copy(parts.gram.get());
  }

  @Override
  public Optional<double[][]> gramRoot() {
    return Optional.of(parts.root.get());
  }

  @Override
  public Optional<ToDoubleFunction<double[]>> squaredNorm() {
    return parts.features.hasVariance()
        ? parts.features.squaredNorm(parts.sourceMeans.get())
        : Optional.of(error -> Vectors.dot(error, error));
  }

  @Override
  public double[] bestCoefficients(NoiseModel noise) {
    double centre = centre(noise);
    return centre == 0 ? theta.clone() : Vectors.step(theta, parts.sigma * centre, projection());
  }

  private double centre(NoiseModel noise) {
    return parts.centres.computeIfAbsent(
        noise,
        unused -> {
          double centre = parts.quantile.map(noise::quantile).orElseGet(noise::mean);
          if (Double.isNaN(centre)) {
            throw new InvalidInputException(
                "with a quantile as the target, the noise needs a known density");
          }
          RandomStream random = RandomStream.of(1);
          return Math.abs(centre)
                  <= ROUNDING
                      * Selection.median(Vectors.generate(11, k -> Math.abs(noise.sample(random))))
              ? 0
              : centre;
        });
  }

  private OptionalDouble constantScale() {
    return parts.scale.constant(dimension() - parts.features.first());
  }

  /** γ. */
  private double[] projection() {
    OptionalDouble constant = constantScale();
    if (constant.isPresent() && parts.features.intercept() && constant.getAsDouble() >= 0) {
      return Vectors.generate(dimension(), j -> j == 0 ? constant.getAsDouble() : 0);
    }
    if (parts.quantile.isPresent()
        && !(parts.scale.projection().isExact() && parts.scale.projection().isNeverNegative())) {
      throw new InvalidInputException(
          "this quantile is not linear in the features. Centre the noise there, with scaled:centre="
              + Text.exact(parts.quantile.get())
              + ", or make the scale a positive linear function of them");
    }
    if (constant.isEmpty() || parts.quantile.isPresent()) {
      return parts.scale.projection().coefficients();
    }
    double[] moments =
        Vectors.scaled(constant.getAsDouble(), parts.features.means(parts.sourceMeans.get()));
    if (Vectors.norm(moments) == 0) {
      return moments;
    }
    Cholesky factor = new Cholesky(dimension());
    factor.factorLeavingOut(parts.gram.get(), ROUNDING);
    return factor.solve(moments);
  }

  @Override
  public double bestRisk(NoiseModel noise) {
    double squaredScale =
        constantScale().isPresent()
            ? Math.pow(constantScale().getAsDouble(), 2)
            : parts.scale.projection().meanSquare();
    double[] absorbed = Vectors.minus(bestCoefficients(noise), theta);
    return RawMoments.product(squaredScale, RawMoments.scaled(noise::moment, parts.sigma, 2))
        - (Vectors.norm(absorbed) == 0
            ? 0
            : Vectors.quadraticForm(parts.gram.get(), absorbed)
                * (2 * noise.mean() / centre(noise) - 1));
  }

  @Override
  public Accuracy accuracy(NoiseModel noise) {
    if (!parts.features.hasVariance()) {
      return Accuracy.NONE;
    }
    boolean shifted = centre(noise) != 0;
    return parts.features.isExact(parts.features.needsMeans() || shifted)
            && (!shifted || constantScale().isPresent() || parts.scale.projection().isExact())
        ? Accuracy.EXACT
        : Accuracy.ESTIMATE;
  }

  @Override
  public Optional<double[]> featureMeans() {
    return parts.features.source().featureMeans().map(parts.features::means);
  }

  @Override
  public Optional<String> estimand() {
    return parts.quantile.map(level -> "the " + Text.exact(level) + " quantile");
  }

  @Override
  public Optional<Design> redrawn(RandomStream random) {
    return TrueCoefficients.isRedrawn(parts.theta)
        ? Optional.of(new RegressionDesign(parts, Optional.of(random)))
        : Optional.empty();
  }

  @Override
  public OptionalInt fixedRows() {
    return parts.features.source().fixedRows();
  }

  @Override
  public List<String> warnings() {
    return parts.features.source().warnings();
  }

  @Override
  public String environment() {
    return parts.features.source().environment();
  }

  @AutoService(DesignProvider.class)
  public static final class Plugin extends DesignProvider {
    private static final Parameter<Design> FEATURES =
        Parameter.plugin(
            "features",
            Design.KIND,
            "the design whose features are taken; its response is ignored");
    private static final Parameter<Boolean> INTERCEPT =
        Parameter.flag(
                "intercept", "whether the constant 1 is put first; theta then has one more value")
            .withDefault("false");
    private static final Parameter<NoiseModel> X1 =
        Parameter.plugin("x1", NoiseModel.KIND, "independent draws that replace the first feature")
            .optional();
    private static final Parameter<NoiseModel> X2 =
        Parameter.plugin("x2", NoiseModel.KIND, "the same for the second").optional();
    private static final Parameter<NoiseModel> ROW_FACTOR =
        Parameter.plugin(
                "row-factor", NoiseModel.KIND, "one draw multiplies all the features of a row")
            .optional();
    private static final Parameter<Expression> SCALE =
        Parameter.expression(
                "scale",
                "the factor on the noise, in the row x, its features x1 to xd, and their number d")
            .withDefault("1");
    private static final Parameter<Double> SIGMA = DesignKinds.SIGMA.withDefault("1");
    private static final Parameter<String> THETA = TrueCoefficients.THETA.withDefault("1");
    private static final Parameter<Double> QUANTILE =
        Parameter.number(
                "quantile",
                Range.above(0).below(1),
                "measure risk and coverage against this conditional quantile, and not the mean")
            .optional();

    public Plugin() {
      super(
          "regression",
          "A linear model on any design's features, with an intercept, any noise scale, random"
              + " coefficients or a quantile as the target",
          FEATURES,
          INTERCEPT,
          X1,
          X2,
          ROW_FACTOR,
          SCALE,
          SIGMA,
          THETA,
          QUANTILE);
    }

    @Override
    public Design create(Arguments arguments) {
      List<NoiseModel> replacements =
          Stream.of(X1, X2).flatMap(parameter -> arguments.find(parameter).stream()).toList();
      ComposedFeatures features =
          new ComposedFeatures(
              arguments.get(FEATURES),
              replacements,
              arguments.find(ROW_FACTOR),
              arguments.get(INTERCEPT));
      if (replacements.size() > features.source().dimension()
          || (arguments.find(X2).isPresent() && arguments.find(X1).isEmpty())) {
        throw new InvalidInputException("x2 needs x1, and two features");
      }
      if (!Stream.concat(replacements.stream(), features.rowFactor().stream())
          .allMatch(NoiseModel::isIndependent)) {
        throw new InvalidInputException("x1, x2 and row-factor must have independent draws");
      }
      Supplier<double[]> means = Suppliers.memoize(features::sourceMeans);
      Supplier<double[][]> gram =
          Suppliers.memoize(
              () -> {
                DesignKinds.requireDense(features.dimension());
                return features.hasVariance()
                    ? features.gram(means.get())
                    : Vectors.diagonal(Vectors.filled(features.dimension(), 1));
              });
      return new RegressionDesign(
          new Parts(
              features,
              new NoiseScale(arguments.get(SCALE), features),
              arguments.get(SIGMA),
              arguments.get(THETA),
              arguments.find(QUANTILE),
              means,
              gram,
              Suppliers.memoize(() -> Matrices.root(gram.get())),
              new MapMaker().weakKeys().makeMap()),
          Optional.empty());
    }

    @Override
    public List<String> examples() {
      return List.of(
          "regression:features=elliptical(d=3,rho=0.5),intercept=true,x1=scaled(noise=uniform,plus=2),row-factor=discrete(values=1/2),theta=1/2/...",
          "regression:features=inc(d=2),intercept=true,scale=2+x1/2,theta=random(k=2,redraw=true)");
    }
  }
}
