package org.robustls.designs.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.plugin.Parameter;
import org.robustls.core.plugin.Range;
import org.robustls.designs.spi.Contamination;
import org.robustls.designs.spi.ContaminationProvider;
import org.robustls.designs.spi.Victim;

/** The built-in contaminations. */
public final class Contaminations {
  private static final Range VALUES = Range.atLeast(-1e50).atMost(1e50);
  static final Parameter<Double> SHARE =
      Parameter.number(
              "share",
              Range.atLeast(0).atMost(1),
              "the share of the rows, rounded to a whole number of them")
          .withDefault("0.1");

  private Contaminations() {}

  private static int requireInput(Victim victim) {
    if (victim.firstInput() == victim.data().dimension()) {
      throw new InvalidInputException("the design has no feature to move");
    }
    return victim.firstInput();
  }

  @AutoService(ContaminationProvider.class)
  public static final class Point extends ContaminationProvider {
    private static final Parameter<List<Double>> X =
        Parameter.numbers(
                "x", VALUES, "the features but for an intercept: one value for all, or each")
            .optional();
    private static final Parameter<Double> Y =
        Parameter.number("y", VALUES, "the response").optional();

    public Point() {
      super("point", "Puts rows at one point, in x or y or both", SHARE, X, Y);
    }

    @Override
    public Contamination create(Arguments arguments) {
      List<Double> x = arguments.find(X).orElse(List.of());
      Optional<Double> y = arguments.find(Y);
      if (x.isEmpty() && y.isEmpty()) {
        throw new InvalidInputException("give x or y or both");
      }
      return (victim, random) -> {
        DataSet data = victim.data();
        int first = x.isEmpty() ? data.dimension() : requireInput(victim);
        if (x.size() > 1 && x.size() != data.dimension() - first) {
          throw new InvalidInputException(
              "x has " + x.size() + " values for " + (data.dimension() - first) + " features");
        }
        for (int row : victim.take(arguments.get(SHARE))) {
          for (int j = first; j < data.dimension(); j++) {
            data.column(j)[row] = x.get((j - first) % x.size());
          }
          data.response()[row] = y.orElse(data.response()[row]);
        }
      };
    }

    @Override
    public List<String> examples() {
      return List.of("point:y=100", "point:x=10,y=-5");
    }
  }

  @AutoService(ContaminationProvider.class)
  public static final class Gross extends ContaminationProvider {
    private static final Parameter<Double> SIZE =
        Parameter.number("size", VALUES, "what is added to the response").withDefault("1000");
    private static final Parameter<Boolean> SYMMETRIC =
        Parameter.flag("symmetric", "whether each error has a random sign").withDefault("false");

    public Gross() {
      super("gross", "Gross errors in the response", SHARE, SIZE, SYMMETRIC);
    }

    @Override
    public Contamination create(Arguments arguments) {
      return (victim, random) -> {
        for (int row : victim.take(arguments.get(SHARE))) {
          victim.data().response()[row] +=
              arguments.get(SIZE) * (arguments.get(SYMMETRIC) ? 2 * random.nextInt(2) - 1 : 1);
        }
      };
    }
  }

  @AutoService(ContaminationProvider.class)
  public static final class Leverage extends ContaminationProvider {
    private static final Parameter<Double> DISTANCE =
        Parameter.number(
                "distance", VALUES, "what is added to the first feature that is not an intercept")
            .withDefault("10");
    private static final Parameter<Double> TILT =
        Parameter.number(
                "tilt", VALUES, "how far the slope along which the rows move is from the true one")
            .withDefault("-10");

    public Leverage() {
      super(
          "leverage",
          "Bad leverage points: rows move far along a wrong slope",
          SHARE,
          DISTANCE,
          TILT);
    }

    @Override
    public Contamination create(Arguments arguments) {
      return (victim, random) -> {
        int feature = requireInput(victim);
        double distance = arguments.get(DISTANCE);
        double slope = victim.risk().optimum()[feature] + arguments.get(TILT);
        for (int row : victim.take(arguments.get(SHARE))) {
          victim.data().column(feature)[row] += distance;
          victim.data().response()[row] += distance * slope;
        }
      };
    }
  }

  @AutoService(ContaminationProvider.class)
  public static final class Hidden extends ContaminationProvider {
    private static final Parameter<Double> SIZE =
        Parameter.number(
                "size",
                Range.atLeast(0).atMost(1e50),
                "each new row's error, in median absolute errors")
            .withDefault("4");

    public Hidden() {
      super(
          "adversary",
          "Sees the sample, and adds to its error with rows that look ordinary",
          SHARE,
          SIZE);
    }

    @Override
    public Contamination create(Arguments arguments) {
      return new Adversary(arguments.get(SHARE), arguments.get(SIZE));
    }
  }

  @AutoService(ContaminationProvider.class)
  public static final class Combined extends ContaminationProvider {
    private static final Parameter<Contamination> FIRST =
        Parameter.plugin("first", Contamination.KIND, "one contamination");
    private static final Parameter<Contamination> SECOND =
        Parameter.plugin("second", Contamination.KIND, "another, which sees what the first did");

    public Combined() {
      super(
          "combined",
          "Two contaminations, on different rows; in a suite, a list inside the list",
          FIRST,
          SECOND);
    }

    @Override
    public Contamination create(Arguments arguments) {
      return (victim, random) -> {
        arguments.get(FIRST).spoil(victim, random);
        arguments.get(SECOND).spoil(victim, random);
      };
    }

    @Override
    public List<String> examples() {
      return List.of("combined:first=gross,second=adversary");
    }
  }
}
