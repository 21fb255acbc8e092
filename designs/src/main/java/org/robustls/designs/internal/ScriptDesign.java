package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.core.support.script.Call;
import org.robustls.core.support.script.Reply;
import org.robustls.core.support.script.Script;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.DesignProvider;
import org.robustls.noise.spi.NoiseModel;

/**
 * The function {@code draw(n)} of an R or Python script, which returns X and y. A function {@code
 * truth()} may return theta and gram; what it leaves out is estimated from one large sample.
 */
public final class ScriptDesign implements Design {
  private static final String SIGNATURE = "draw(n)";
  private static final int FIRST_ROWS = 20;

  private final Script script;
  private final int dimension;
  private final Optional<double[]> theta;
  private final Optional<double[][]> gram;
  private final Supplier<DataSet> large;

  private ScriptDesign(Script script) {
    this.script = script;
    dimension = draw(FIRST_ROWS, RandomStream.of(1)).dimension();
    DesignKinds.requireDense(dimension);
    Reply truth = script.call(new Call("truth", 1));
    theta = truth.sized("theta", dimension);
    gram = truth.matrix("gram", dimension, dimension);
    large =
        Suppliers.memoize(
            () -> draw(DesignKinds.largeSample(dimension), RandomStream.of(1, "truth", 0)));
  }

  private DataSet draw(int n, RandomStream random) {
    Reply reply = script.call(new Call("draw", random.nextInt(Integer.MAX_VALUE)).number("", n));
    Supplier<InvalidInputException> missing =
        () -> new InvalidInputException("draw must return a list or dict with X, of n rows, and y");
    int d = reply.find("X").filter(all -> all.length >= n).orElseThrow(missing).length / n;
    return DataSet.ofColumns(
        reply.matrix("X", n, d).orElseThrow(), reply.sized("y", n).orElseThrow(missing));
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public DataSet sample(int n, NoiseModel noise, RandomStream random) {
    return draw(n, random);
  }

  @Override
  public double[][] gram() {
    return gram.map(Vectors::copy)
        .orElseGet(
            () ->
                Columns.crossProducts(
                    large.get().columns(),
                    Vectors.filled(large.get().rows(), 1.0 / large.get().rows()),
                    large.get().rows()));
  }

  @Override
  public double[] bestCoefficients(NoiseModel noise) {
    return theta
        .map(double[]::clone)
        .orElseGet(
            () -> {
              ColumnSpace space = new ColumnSpace(large.get());
              return space.original(space.leastSquares());
            });
  }

  @Override
  public double bestRisk(NoiseModel noise) {
    return Math.pow(Vectors.norm(large.get().residuals(bestCoefficients(noise))), 2)
        / large.get().rows();
  }

  @Override
  public boolean takesNoise() {
    return false;
  }

  @Override
  public Accuracy accuracy(NoiseModel noise) {
    return theta.isPresent() && gram.isPresent() ? Accuracy.EXACT : Accuracy.ESTIMATE;
  }

  @Override
  public String environment() {
    return script.versions();
  }

  private abstract static class InLanguage extends DesignProvider {
    private final Script.Language language;

    InLanguage(String name, String description, Script.Language language) {
      super(name, description, language.parameters(SIGNATURE + " and returns X and y"));
      this.language = language;
    }

    @Override
    public Design create(Arguments arguments) {
      return new ScriptDesign(language.load(arguments, SIGNATURE));
    }

    @Override
    public boolean takesOtherParameters() {
      return true;
    }

    @Override
    public List<String> examples() {
      return List.of();
    }
  }

  @AutoService(DesignProvider.class)
  public static final class InR extends InLanguage {
    public InR() {
      super("r", "A design written in R", Script.Language.R);
    }
  }

  @AutoService(DesignProvider.class)
  public static final class InPython extends InLanguage {
    public InPython() {
      super("python", "A design written in Python", Script.Language.PYTHON);
    }
  }
}
