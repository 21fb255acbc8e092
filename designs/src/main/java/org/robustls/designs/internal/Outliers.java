package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Expression;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.spi.Contamination;
import org.robustls.designs.spi.ContaminationProvider;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.Victim;
import org.robustls.noise.spi.NoiseModel;

/**
 * A group of outliers from any law. Each row may first be drawn from another design, and its
 * features and response then set by expressions.
 */
public record Outliers(
    ToIntFunction<DataSet> count,
    boolean append,
    Optional<Design> design,
    NoiseModel noise,
    Optional<Expression> x,
    Optional<Expression> y)
    implements Contamination {
  private static final List<String> OWN = List.of("row", "response", "direction", "noise");

  @Override
  public void spoil(Victim victim, RandomStream random) {
    DataSet clean = victim.original();
    int first = victim.firstInput();
    int inputs = clean.dimension() - first;
    int size = count.applyAsInt(clean);
    int[] rows = append ? victim.append(size) : victim.take((double) size / clean.rows());
    double[] normal = random.nextGaussians(inputs);
    double[] direction = Vectors.scaled(1 / Vectors.norm(normal), normal);
    DataSet data = victim.data();
    double[][] columns = Arrays.copyOfRange(data.columns(), first, data.dimension());
    for (int row : rows) {
      design.ifPresent(source -> copy(source.sample(1, noise, random), data, first, row));
      IntFunction<Function<String, double @Nullable []>> names =
          length -> {
            Draws draws = new Draws(length, random);
            Supplier<double[]> ofNoise =
                Suppliers.memoize(() -> Vectors.generate(length, k -> noise.sample(random)));
            return name ->
                switch (name) {
                  case "row" -> Vectors.row(columns, row, new double[inputs]);
                  case "response" -> new double[] {data.response()[row]};
                  case "direction" -> direction;
                  case "noise" -> ofNoise.get();
                  default -> draws.apply(name);
                };
          };
      x.map(expression -> expression.ofSample(clean).values(names.apply(inputs)))
          .ifPresent(values -> write(values, columns, row));
      y.ifPresent(
          expression -> data.response()[row] = expression.ofSample(clean).value(names.apply(1)));
    }
  }

  private static void copy(DataSet drawn, DataSet data, int first, int row) {
    if (drawn.dimension() != data.dimension() && drawn.dimension() != data.dimension() - first) {
      throw new InvalidInputException(
          "the outliers' design has "
              + drawn.dimension()
              + " features, and the sample "
              + data.dimension());
    }
    for (int j = first; j < data.dimension(); j++) {
      data.column(j)[row] = drawn.column(j - data.dimension() + drawn.dimension())[0];
    }
    data.response()[row] = drawn.response()[0];
  }

  private static void write(double[] values, double[][] columns, int row) {
    if (values.length != 1 && values.length != columns.length) {
      throw new InvalidInputException(
          "x has " + values.length + " values for " + columns.length + " features");
    }
    for (int j = 0; j < columns.length; j++) {
      columns[j][row] = values[j % values.length];
    }
  }

  @AutoService(ContaminationProvider.class)
  public static final class Plugin extends ContaminationProvider {
    private static final Parameter<Integer> COUNT =
        Parameter.integer("count", 0, 100_000_000, "the number of rows, in place of a share")
            .optional();
    private static final Parameter<Boolean> APPEND =
        Parameter.flag("append", "whether they are added to the n clean rows, and replace none")
            .withDefault("false");
    private static final Parameter<Design> DESIGN =
        Parameter.plugin("design", Design.KIND, "draw each row from this design first").optional();
    private static final Parameter<NoiseModel> NOISE =
        Parameter.plugin(
                "noise", NoiseModel.KIND, "that design's noise, and the law of the name noise")
            .withDefault("gaussian");
    private static final Parameter<Expression> X =
        Parameter.expression("x", "the features but for an intercept, such as 50*direction+normal")
            .optional();
    private static final Parameter<Expression> Y =
        Parameter.expression("y", "the response, such as 2*sign*max(abs(y))").optional();

    public Plugin() {
      super(
          "outliers",
          "Rows from any law, which may depend on the sample; they replace rows or are added",
          Contaminations.SHARE,
          COUNT,
          APPEND,
          DESIGN,
          NOISE,
          X,
          Y);
    }

    @Override
    public Contamination create(Arguments arguments) {
      if (Stream.of(DESIGN, X, Y).allMatch(parameter -> arguments.find(parameter).isEmpty())) {
        throw new InvalidInputException("give a design, x or y");
      }
      UnaryOperator<Expression> checked =
          expression ->
              expression.usingOnly(
                  name ->
                      OWN.contains(name)
                          || Draws.NAMES.contains(name)
                          || name.matches("[ndy]|x\\d*"),
                  "the clean sample's n, d, y, x and x1 and so on, "
                      + String.join(", ", OWN)
                      + ", "
                      + Draws.WORDS);
      return new Outliers(
          clean ->
              arguments
                  .find(COUNT)
                  .orElse((int) Math.round(arguments.get(Contaminations.SHARE) * clean.rows())),
          arguments.get(APPEND),
          arguments.find(DESIGN),
          arguments.get(NOISE),
          arguments.find(X).map(checked),
          arguments.find(Y).map(checked));
    }

    @Override
    public List<String> examples() {
      return List.of("outliers:x=50*direction+normal,y=2*sign*max(abs(y))");
    }
  }
}
