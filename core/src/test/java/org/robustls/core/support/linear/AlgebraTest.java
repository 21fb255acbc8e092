package org.robustls.core.support.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.support.arrays.BSplines;
import org.robustls.core.support.arrays.Cholesky;
import org.robustls.core.support.arrays.Columns;
import org.robustls.core.support.arrays.Matrices;
import org.robustls.core.support.arrays.Vectors;

/** Our own linear algebra against EJML's, and against closed forms. */
class AlgebraTest {
  private static SimpleMatrix random(int rows, int columns, long seed) {
    return SimpleMatrix.random_DDRM(rows, columns, -1, 1, new Random(seed));
  }

  private static double[][] columns(SimpleMatrix matrix) {
    return matrix.transpose().toArray2();
  }

  private static void assertClose(double[][] actual, SimpleMatrix expected) {
    assertThat(new SimpleMatrix(actual).minus(expected).elementMaxAbs())
        .isLessThan(1e-9 * expected.elementMaxAbs());
  }

  private static void assertClose(double[] actual, SimpleMatrix expected) {
    assertClose(new double[][] {actual}, expected.transpose());
  }

  @ParameterizedTest
  @CsvSource({"7, 1", "70, 5", "1100, 3", "140000, 2"})
  void productsOfColumns(int rows, int width) {
    SimpleMatrix x = random(rows, width, 1);
    SimpleMatrix y = random(rows, 1, 2);
    SimpleMatrix theta = random(width, 1, 3);
    double[] values = columns(y)[0];
    double[] residuals = new double[rows];
    Columns.residuals(columns(x), values, columns(theta)[0], residuals);
    assertClose(residuals, y.minus(x.mult(theta)));
    assertClose(Columns.products(columns(x), values), x.transpose().mult(y));
    assertClose(
        Columns.crossProducts(columns(x), values, rows),
        x.transpose().mult(x.elementOp((int i, int j, double value) -> value * values[i])));
    Cholesky factor = new Cholesky(width);
    assertThat(factor.factor(Columns.crossProducts(columns(x), null, rows), 0)).isTrue();
    SimpleMatrix inverse = x.transpose().mult(x).invert();
    assertClose(factor.inverse(), inverse);
    assertClose(factor.solve(columns(theta)[0]), inverse.mult(theta));
    assertClose(
        Columns.leverages(columns(x), factor, rows),
        x.mult(inverse).elementMult(x).mult(SimpleMatrix.ones(width, 1)));
  }

  @Test
  void aFactorRefusesAColumnThatKeepsTooLittle() {
    double[][] matrix = {{4, 0}, {6, 12}};
    assertThat(new Cholesky(2).factor(matrix, 0.24)).isTrue();
    assertThat(new Cholesky(2).factor(matrix, 0.25)).isFalse();
    assertThat(new Cholesky(1).factor(new double[1][1], -1)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"9, 4", "2, 2"})
  void aRootGivesItsMatrixBackWhateverTheUnits(int rows, int rank) {
    SimpleMatrix units = SimpleMatrix.diag(1e-9, 1, 1e9, 3);
    SimpleMatrix plain = random(rows, 4, 1).transpose().mult(random(rows, 4, 1));
    SimpleMatrix root = new SimpleMatrix(Matrices.root(units.mult(plain).mult(units).toArray2()));
    SimpleMatrix unscaled = SimpleMatrix.diag(1e9, 1, 1e-9, 1 / 3.0).mult(root);
    assertThat(root.getNumCols()).isEqualTo(rank);
    assertClose(unscaled.mult(unscaled.transpose()).toArray2(), plain);
  }

  @Test
  void smallMatrices() {
    SimpleMatrix m = random(2, 3, 1);
    SimpleMatrix c = random(3, 3, 2).plus(random(3, 3, 2).transpose());
    double[] v = m.toArray2()[0];
    assertClose(Vectors.congruence(m.toArray2(), c.toArray2()), m.mult(c).mult(m.transpose()));
    assertClose(Vectors.transpose(m.toArray2()), m.transpose());
    assertThat(Vectors.quadraticForm(c.toArray2(), v))
        .isCloseTo(m.mult(c).mult(m.transpose()).get(0, 0), within(1e-14));
    double[][] sum = Vectors.diagonal(new double[] {1, 2});
    Vectors.addOuter(sum, -2, Vectors.row(new double[][] {{0, 3}, {0, 5}}, 1, new double[2]));
    assertThat(sum).isDeepEqualTo(new double[][] {{-17, 0}, {-30, -48}});
    assertThat(Vectors.where(5, i -> i % 2 == 1)).containsExactly(1, 3);
    assertThat(Vectors.binaryUnit(new double[] {1, -12})).isEqualTo(8);
    assertThat(Vectors.binaryUnit(new double[1])).isEqualTo(1);
    assertThat(Vectors.allFinite(v)).isTrue();
    assertThat(Vectors.allFinite(new double[] {1, Double.NaN})).isFalse();
  }

  @Test
  void aRidgePathIsThatOfTheNormalEquations() {
    SimpleMatrix x = random(3, 3, 1);
    SimpleMatrix y = random(3, 1, 2);
    RidgePath path = new RidgePath(columns(x), columns(y)[0]);
    SimpleMatrix hat =
        x.mult(x.transpose().mult(x).plus(SimpleMatrix.identity(3).scale(0.7)).invert())
            .mult(x.transpose());
    assertThat(path.degreesOfFreedom(0.7)).isCloseTo(hat.trace(), within(1e-12));
    assertThat(path.addedSquares(0.7))
        .isCloseTo(Math.pow(y.minus(hat.mult(y)).normF(), 2), within(1e-12));
    assertThat(Math.sqrt(path.largestEigenvalue() / path.smallestEigenvalue()))
        .isCloseTo(x.conditionP2(), within(1e-9));
  }

  @Test
  void workingColumnsOfHardFeaturesMapBothWays() {
    double[] x = columns(random(30, 1, 1))[0];
    double[][] features = {Vectors.filled(30, 1), Vectors.step(Vectors.filled(30, 300), 1, x)};
    ColumnSpace space = new ColumnSpace(features, x, true);
    assertThat(space.columns()[1]).isNotEqualTo(features[1]);
    assertThat(space.original(space.working(new double[] {2, 3})))
        .containsExactly(new double[] {2, 3}, within(1e-10));
    SimpleMatrix original = new SimpleMatrix(features);
    assertClose(
        Vectors.congruence(space.originalRows(), space.factor().inverse()),
        original.mult(original.transpose()).invert());
    BitSet all = new BitSet();
    all.set(0, 30);
    assertClose(
        space.columnsOf(
            new double[][] {Vectors.scaled(2, features[0]), Vectors.scaled(2, features[1])}, all),
        new SimpleMatrix(space.columns()).scale(2));
  }

  @Test
  void splinesAreBernsteinsOnOnePieceAndTheUniformOnesInside() {
    assertThat(new BSplines(3, new double[] {2, 4}).at(2.5))
        .containsExactly(new double[] {27 / 64.0, 27 / 64.0, 9 / 64.0, 1 / 64.0}, within(1e-15));
    assertThat(new BSplines(2, new double[] {0, 1, 2, 3, 4, 5}).at(2.5))
        .containsExactly(new double[] {0, 0, 0.125, 0.75, 0.125, 0, 0}, within(1e-15));
    assertThat(new BSplines(1, new double[] {0, 1, 2}).at(3)).containsExactly(0, -1, 2);
    assertThat(new BSplines(0, new double[] {0, 1, 2}).at(1)).containsExactly(0, 1);
  }
}
