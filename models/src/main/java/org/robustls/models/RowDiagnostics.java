package org.robustls.models;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.Csv;
import org.robustls.core.support.io.FileEnds;
import org.robustls.core.support.io.OutputFile;
import org.robustls.core.support.linear.ColumnSpace;
import org.robustls.models.internal.FitSubject;
import org.robustls.models.internal.RobustDistances;
import org.robustls.models.internal.StandardResiduals;

/**
 * What a fit says of each row that it used, in the order of {@link FittedModel#fittedValues}.
 * Immutable.
 */
public final class RowDiagnostics {
  private static final ImmutableList<String> HEADER =
      ImmutableList.of("line", "fitted", "residual", "weight", "leverage", "robust_distance");

  private final FittedModel fitted;
  private final FitSubject subject;
  private final RobustDistances distances;

  RowDiagnostics(FittedModel fitted, FitSubject subject) {
    this.fitted = fitted;
    this.subject = subject;
    distances = RobustDistances.of(subject.whole(), subject.seed());
  }

  /** The responses less the fitted values. */
  public double[] residuals() {
    return fitted.residuals();
  }

  /** The residuals over a robust scale, which is σ under normal noise. */
  public double[] standardisedResiduals() {
    return StandardResiduals.of(subject);
  }

  /** The estimator's own weights, apart from any that the table gives; zero means trimmed. */
  public double[] weights() {
    return subject.fit().weights().orElseGet(() -> Vectors.filled(subject.data().rows(), 1));
  }

  /**
   * Those of least squares, as R's {@code hatvalues}; NaN unless there are more rows than
   * coefficients, and at most 2,000 of those.
   */
  public double[] leverages() {
    DataSet data = subject.data();
    if (data.rows() <= data.dimension() || !ColumnSpace.takes(data.dimension())) {
      return Vectors.filled(data.rows(), Double.NaN);
    }
    return subject.leverages();
  }

  /**
   * Distances by the minimum covariance determinant of the {@link #distanceFeatures}, as
   * robustbase's {@code covMcd}; NaN if there are none.
   */
  public double[] robustDistances() {
    return distances.values().clone();
  }

  /** The robust distance beyond which 2.5% of normal rows lie. */
  public double distanceCutoff() {
    return distances.cutoff();
  }

  /**
   * The features that are no indicators and vary on most rows. There are none if they would be over
   * 50, or half as many as the rows.
   */
  public List<String> distanceFeatures() {
    return distances.features().stream().map(fitted.matrix().names()::get).toList();
  }

  /**
   * Writes a CSV file, atomically, with each row's line, fitted value, residual, weight, leverage
   * and robust distance.
   *
   * @throws InvalidInputException if the file is the one that was fitted, or exists and is not an
   *     earlier one of these
   */
  public void write(Path file) {
    double[][] columns = {
      fitted.fittedValues(), residuals(), weights(), leverages(), distances.values()
    };
    new OutputFile(file, "a table of rows", RowDiagnostics::wrote)
        .sparing(fitted.matrix().file().stream().toList())
        .write(
            Csv.table(
                HEADER,
                lines ->
                    IntStream.range(0, columns[0].length)
                        .forEach(
                            i ->
                                lines.accept(
                                    Stream.concat(
                                            Stream.of("" + fitted.matrix().line(i)),
                                            Arrays.stream(columns)
                                                .map(column -> Csv.number(column[i])))
                                        .toList()))));
  }

  /**
   * Whether {@link #write} would replace a file: it has our header, and only numbers as we spell
   * them, in the order of their lines.
   */
  public static boolean wrote(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    String header = String.join(",", HEADER) + "\n";
    try (BufferedReader reader = Files.newBufferedReader(file)) {
      if (!FileEnds.head(file, header.length()).equals(header)) {
        return false;
      }
      int last = 0;
      for (Iterator<String> lines = reader.lines().skip(1).iterator(); lines.hasNext(); ) {
        List<String> cells = Splitter.on(',').splitToList(lines.next());
        int line = Integer.parseInt(cells.get(0));
        if (line <= last
            || cells.size() != HEADER.size()
            || !cells.stream()
                .skip(1)
                .allMatch(
                    cell -> cell.isEmpty() || Csv.number(Double.parseDouble(cell)).equals(cell))) {
          return false;
        }
        last = line;
      }
      return true;
    } catch (IOException | UncheckedIOException | NumberFormatException notOurs) {
      return false;
    }
  }
}
