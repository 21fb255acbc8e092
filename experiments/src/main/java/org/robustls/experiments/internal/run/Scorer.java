package org.robustls.experiments.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.experiments.internal.store.Outcome;

/**
 * The excess risks of a whole batch, on ND4J. Results must not depend on how the work was cut up,
 * and a matrix product rounds by its shape. So narrow fits take elementwise operations alone, and
 * wide ones a product of one fixed shape, in which a replication's number gives its place.
 */
public final class Scorer {
  private static final int PLACES = 64;

  private final Risk risk;

  /** Whether the design has a cheaper way than a product with the root of Q. */
  private final boolean byDesign;

  private final double[] optimum;
  private final double[] gradient;
  private final double[][] rootColumns;
  private final double lambda;

  /** Each replication's, if the coefficients are drawn anew. */
  private Optional<IntFunction<Risk>> ofReplication = Optional.empty();

  static Scorer of(Scenario scenario) {
    Scorer scorer = new Scorer(scenario.risk());
    scorer.ofReplication = scenario.isRedrawn() ? Optional.of(scenario::risk) : Optional.empty();
    return scorer;
  }

  public Scorer(Risk risk) {
    optimum = risk.optimum();
    gradient = risk.gradientAtOptimum();
    this.risk = risk;
    byDesign = risk.design().squaredNorm().isPresent();
    rootColumns = byDesign ? new double[0][] : Vectors.transpose(risk.gramRoot());
    lambda = risk.lambda();
  }

  /** Given the replication of each attempt. */
  public List<Outcome> score(List<UnscoredFit> attempts, IntUnaryOperator replication) {
    double[] risks =
        byDesign || ofReplication.isPresent()
            ? Vectors.generate(
                attempts.size(),
                i ->
                    excess(
                        ofReplication.map(own -> own.apply(replication.applyAsInt(i))).orElse(risk),
                        attempts.get(i)))
            : optimum.length >= Columns.WIDE ? wideRisks(attempts, replication) : risks(attempts);
    return IntStream.range(0, attempts.size())
        .mapToObj(
            i -> {
              UnscoredFit attempt = attempts.get(i);
              return !attempt.status().hasRisk() || Double.isFinite(risks[i])
                  ? new Outcome(
                      attempt.status(),
                      attempt.status().hasRisk() ? risks[i] : Double.NaN,
                      attempt.millis(),
                      attempt.message(),
                      attempt.measures(),
                      attempt.warnings())
                  : new Outcome(
                      Outcome.Status.FAILED,
                      Double.NaN,
                      attempt.millis(),
                      "its excess risk is too large to represent");
            })
        .toList();
  }

  private static double excess(Risk risk, UnscoredFit attempt) {
    return attempt.status().hasRisk() ? risk.excess(attempt.coefficients()) : Double.NaN;
  }

  private double[] wideRisks(List<UnscoredFit> attempts, IntUnaryOperator replication) {
    double[] risks = new double[attempts.size()];
    Map<Integer, Integer> placed = new HashMap<>();
    for (int i : Vectors.where(risks.length, k -> attempts.get(k).status().hasRisk())) {
      int place = replication.applyAsInt(i) % PLACES;
      if (placed.containsKey(place)) {
        scorePlaced(attempts, placed, risks);
        placed.clear();
      }
      placed.put(place, i);
    }
    scorePlaced(attempts, placed, risks);
    return risks;
  }

  /** ‖Rδ‖² + λ‖δ‖² + ⟨g, δ⟩ for the attempt in each place. */
  private void scorePlaced(
      List<UnscoredFit> attempts, Map<Integer, Integer> placed, double[] risks) {
    double[][] errors = Vectors.matrix(PLACES, optimum.length);
    placed.forEach(
        (place, i) -> errors[place] = Vectors.minus(attempts.get(i).coefficients(), optimum));
    double[][] fitted = Columns.combinations(rootColumns, errors, rootColumns[0].length);
    placed.forEach(
        (place, i) ->
            risks[i] =
                Vectors.dot(fitted[place], fitted[place])
                    + Vectors.dot(Vectors.step(gradient, lambda, errors[place]), errors[place]));
  }

  private double[] risks(List<UnscoredFit> attempts) {
    // ND4J keeps a record of every shape that it has seen, so the shapes are kept few.
    int width = Integer.highestOneBit(2 * attempts.size() + 1);
    int rank = rootColumns[0].length;
    try (INDArray fitted = Nd4j.zeros(DataType.DOUBLE, rank, width);
        INDArray part = fitted.ulike();
        INDArray total = Nd4j.zeros(DataType.DOUBLE, 1, width)) {
      for (int j = 0; j < optimum.length; j++) {
        int column = j;
        double[] errors =
            Vectors.generate(
                width,
                i ->
                    i < attempts.size() && attempts.get(i).status().hasRisk()
                        ? attempts.get(i).coefficients()[column] - optimum[column]
                        : 0);
        try (INDArray error = Nd4j.create(errors, new long[] {1, width}, DataType.DOUBLE);
            INDArray loadings =
                Nd4j.create(rootColumns[j], new long[] {rank, 1}, DataType.DOUBLE)) {
          fitted.addi(loadings.mul(error, part));
          if (lambda > 0 || gradient[j] != 0) {
            try (INDArray term = error.mul(lambda)) {
              total.addi(term.addi(gradient[j]).muli(error));
            }
          }
        }
      }
      fitted.muli(fitted);
      for (int k = 0; k < rank; k++) {
        total.addi(fitted.getRow(k, true));
      }
      return total.data().asDouble();
    }
  }
}
