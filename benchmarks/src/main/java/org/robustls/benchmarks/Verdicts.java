package org.robustls.benchmarks;

import com.google.common.primitives.Doubles;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Text;
import org.robustls.core.support.text.TextTable;
import org.robustls.findings.Verdict;

/**
 * How often a verdict is wrong. A long run stands in for the truth, and short runs are drawn from
 * it. For each pair of estimators, one's risks are also rescaled to make their means equal, where
 * any win is false, and to make them 1 to 2, where any tie is.
 */
public final class Verdicts {
  private static final int SHORT_RUNS = 200;

  private Verdicts() {}

  /** The arguments are result folders. */
  public static void main(String[] folders) throws IOException {
    for (String name : folders) {
      List<double[][]> pairs = pairs(Path.of(name));
      TextTable table =
          new TextTable(
              1,
              "replications",
              "wrong winner",
              "win among equals",
              "at worst",
              "tie at 1 to 2",
              "win at 1 to 2");
      for (int replications : new int[] {10, 30, 100, 1000}) {
        table.add(
            "" + replications,
            percent(rates(pairs, Double.NaN, replications, Call.WRONG_WIN).average()),
            percent(rates(pairs, 1, replications, Call.WRONG_WIN).average()),
            percent(rates(pairs, 1, replications, Call.WRONG_WIN).max()),
            percent(rates(pairs, 2, replications, Call.TIE).average()),
            percent(rates(pairs, 2, replications, Call.RIGHT_WIN).average()));
      }
      System.out.println(name + ", " + pairs.size() + " pairs; in per cent\n" + table.plain());
    }
  }

  private enum Call {
    RIGHT_WIN,
    WRONG_WIN,
    TIE,
    UNSETTLED
  }

  private static String percent(OptionalDouble rate) {
    return Text.format("%.1f", 100 * rate.orElseThrow());
  }

  /** The pairs whose risks differ on most samples, so that rescaling one is a small change. */
  private static List<double[][]> pairs(Path folder) throws IOException {
    List<double[][]> pairs = new ArrayList<>();
    for (Map<String, List<Double>> cell : risksByCell(folder.resolve("replications.csv"))) {
      List<double[]> risks =
          cell.values().stream().map(Doubles::toArray).filter(Vectors::allFinite).toList();
      for (int a = 0; a < risks.size(); a++) {
        for (double[] other : risks.subList(0, a)) {
          double[] own = risks.get(a);
          if (2 * Vectors.where(own.length, i -> Math.abs(own[i] / other[i] - 1) > 1e-6).length
              > own.length) {
            pairs.add(new double[][] {own, other});
          }
        }
      }
    }
    return pairs;
  }

  /** A ratio of NaN leaves the risks as they are. */
  private static DoubleStream rates(
      List<double[][]> pairs, double ratio, int replications, Call counted) {
    return pairs.parallelStream()
        .mapToDouble(
            pair -> {
              double actual = Vectors.sum(pair[0]) / Vectors.sum(pair[1]);
              double truth = Double.isNaN(ratio) ? actual : ratio;
              double[] first = Vectors.scaled(truth / actual, pair[0]);
              RandomStream random = RandomStream.of(1, "verdicts", pairs.indexOf(pair));
              int count = 0;
              for (int run = 0; run < SHORT_RUNS; run++) {
                int[] drawn =
                    IntStream.range(0, replications)
                        .map(i -> random.nextInt(first.length))
                        .toArray();
                count +=
                    call(Vectors.gather(first, drawn), Vectors.gather(pair[1], drawn), truth)
                            == counted
                        ? 1
                        : 0;
              }
              return (double) count / SHORT_RUNS;
            });
  }

  private static Call call(double[] first, double[] second, double trueRatio) {
    boolean firstLeads = Vectors.sum(first) < Vectors.sum(second);
    return switch (firstLeads ? Verdict.of(second, first) : Verdict.of(first, second)) {
      case WORSE -> (firstLeads ? trueRatio < 1 : trueRatio > 1) ? Call.RIGHT_WIN : Call.WRONG_WIN;
      case TIED -> Call.TIE;
      default -> Call.UNSETTLED;
    };
  }

  private static Collection<Map<String, List<Double>>> risksByCell(Path file) throws IOException {
    Map<List<String>, Map<String, List<Double>>> cells = new LinkedHashMap<>();
    try (CsvReader<NamedCsvRecord> lines = CsvReader.builder().ofNamedCsvRecord(file)) {
      for (NamedCsvRecord line : lines) {
        String risk = line.getField("excess_risk");
        cells
            .computeIfAbsent(
                Stream.of("scenario", "design", "noise", "n", "lambda", "constraint")
                    .map(line::getField)
                    .toList(),
                key -> new LinkedHashMap<>())
            .computeIfAbsent(line.getField("estimator"), key -> new ArrayList<>())
            .add(risk.isEmpty() ? Double.NaN : Double.parseDouble(risk));
      }
    }
    return cells.values();
  }
}
