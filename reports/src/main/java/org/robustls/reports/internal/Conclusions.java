package org.robustls.reports.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.robustls.core.support.text.Text;
import org.robustls.findings.Findings;
import org.robustls.findings.Manifest;
import org.robustls.findings.Row;
import org.robustls.findings.Standing;
import org.robustls.findings.Verdict;

/** What a run shows, in sentences. Whatever its tables could seem to say otherwise is explained. */
final class Conclusions {
  /** With fewer replications, an event of chance 3% is missed in over one run in twenty. */
  private static final int FEW_REPLICATIONS = 100;

  private Conclusions() {}

  static List<String> of(Findings findings) {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        findings.cells().size() == 1 ? ofCell(findings.cells().get(0)) : overall(findings));
    for (Standing standing : findings.standings()) {
      if (standing.failures() > 0) {
        sentences.add(failures(standing, findings));
      }
      if (standing.notConverged() > 0) {
        sentences.add(
            standing.estimator()
                + " did not converge in "
                + Text.count(standing.notConverged(), "fit")
                + "; each is scored as it ended.");
      }
    }
    sentences.addAll(FitWarnings.of(findings));
    sentences.addAll(limits(findings));
    return sentences;
  }

  private static String failures(Standing standing, Findings findings) {
    Row first =
        findings
            .rows()
            .filter(row -> row.failures() > 0 && row.name().equals(standing.estimator()))
            .findFirst()
            .orElseThrow();
    return standing.estimator()
        + " failed in "
        + Text.count(standing.failures(), "fit")
        + ", which its figures leave out. The first, in "
        + first.cell().title()
        + ", was "
        + first.tally().firstFailure();
  }

  private static List<String> limits(Findings findings) {
    List<String> limits = new ArrayList<>();
    if (findings.distinctCells().size() < findings.cells().size()) {
      limits.add(
          "Contaminations with a share of 0 give one and the same clean cell, which the standings"
              + " count once.");
    }
    if (findings.rows().anyMatch(Conclusions::intervalSeemsToDisagree)) {
      limits.add(
          "Verdicts come from a sign-flip test on the paired risks. A ± interval can suggest"
              + " otherwise, since one blow-up widens it and few replications make it too narrow.");
    }
    List<String> oracles =
        findings
            .rows()
            .filter(row -> row.series().oracle())
            .map(Row::flaggedName)
            .distinct()
            .toList();
    if (!oracles.isEmpty()) {
      limits.add(
          listed(
              "These are oracles, which know the truth and take no part in a verdict: ",
              oracles.stream()));
    }
    if (findings.rows().anyMatch(Row::dominated)) {
      limits.add(
          "A mean marked * owes over a quarter of its size to one replication. Trust the quantiles"
              + " there, not the mean or its interval.");
    }
    double precision = findings.manifest().precision();
    long imprecise =
        findings.cells().stream()
            .filter(
                cell -> cell.rows().stream().anyMatch(row -> !row.risk().hasPrecision(precision)))
            .count();
    if (precision > 0 && imprecise > 0) {
      limits.add(
          "The cap on replications was reached short of the precision asked for, in "
              + Text.count(imprecise, "cell")
              + ".");
    }
    for (String metric : findings.metrics()) {
      List<String> partial =
          findings
              .rows()
              .filter(
                  row ->
                      row.metric(metric)
                          .filter(own -> own.fits() < row.tally().replications() - row.failures())
                          .isPresent())
              .map(Row::name)
              .distinct()
              .toList();
      if (!partial.isEmpty()) {
        limits.add(
            metric
                + " leaves out fits that gave it no value, of "
                + String.join(", ", partial)
                + "; metrics.csv counts them.");
      }
    }
    findings
        .rows()
        .filter(row -> row.failures() == 0 && !row.tally().firstFailure().isEmpty())
        .findFirst()
        .ifPresent(
            row ->
                limits.add(
                    "For "
                        + row.name()
                        + " in "
                        + row.cell().title()
                        + ", "
                        + row.tally().firstFailure()));
    int replications =
        findings.manifest().cells().stream()
            .mapToInt(Manifest.Cell::replications)
            .min()
            .orElseThrow();
    if (replications < FEW_REPLICATIONS && findings.standings().size() > 1) {
      limits.add(
          "With "
              + Text.count(replications, "replication")
              + ", a rare blow-up can go unseen and would change the ranking.");
    }
    if (findings.cells().stream().anyMatch(cell -> cell.cell().population())) {
      limits.add(
          "A table stands in for its population here. Tails beyond the table cannot be seen: if"
              + " larger values can occur, least squares is riskier than it looks.");
    }
    return limits;
  }

  private static boolean intervalSeemsToDisagree(Row row) {
    boolean excludesZero =
        row.best().differs() > 0
            && row.best().difference().value() > row.best().difference().ci95();
    return row.verdict().isRanked() && excludesZero != (row.verdict() == Verdict.WORSE);
  }

  private static String overall(Findings findings) {
    int cells = findings.distinctCells().size();
    Predicate<Standing> whole = standing -> standing.failures() == 0 && standing.cells() == cells;
    List<Standing> ranked = findings.standings().stream().filter(whole).toList();
    String leftOut =
        listed(
            " Left out of this ranking: ",
            findings.standings().stream()
                .filter(whole.negate())
                .map(
                    standing ->
                        standing.failures() > 0
                            ? standing.flaggedName()
                            : standing.estimator() + " (not in every cell)"));
    if (ranked.size() < 2) {
      return "No two estimators can be ranked over all "
          + cells
          + " cells; see each cell's own result."
          + leftOut;
    }
    Standing first = ranked.get(0);
    Standing next = ranked.get(1);
    boolean nextIsBeaten =
        findings
            .rows()
            .anyMatch(row -> row.name().equals(next.estimator()) && row.verdict() == Verdict.WORSE);
    return first.estimator()
        + (nextIsBeaten ? " does best overall" : " leads, but not clearly")
        + ": its mean excess risk is typically "
        + Text.rounded(first.typical(), 3)
        + " times that of a cell's best estimator, and at worst "
        + Text.rounded(first.worst(), 3)
        + " times. It is best, or too close to call, in "
        + first.wins()
        + " of "
        + cells
        + " cells. Next is "
        + next.estimator()
        + ", typically "
        + Text.rounded(next.typical(), 3)
        + " times the best"
        + (nextIsBeaten ? "." : " and in no cell shown to be worse.")
        + leftOut;
  }

  static String ofCell(Findings.CellRows cell) {
    Row best = cell.best();
    if (Double.isNaN(best.mean())) {
      return "Every fit failed.";
    }
    String tied =
        listed(
            " It is too close to call between " + best.flaggedName() + " and ",
            placed(cell, Verdict.TIED).map(Row::flaggedName));
    String unsettled =
        listed(
            " More replications are needed to settle it against ",
            placed(cell, Verdict.UNSETTLED)
                .map(
                    row ->
                        row.flaggedName()
                            + " ("
                            + Text.rounded(row.best().ratio().value(), 3)
                            + " times its risk here)"));
    String leftOut =
        listed(" Left out for failures: ", placed(cell, Verdict.LEFT_OUT).map(Row::flaggedName));
    String lead;
    if (!tied.isEmpty() || !unsettled.isEmpty()) {
      lead = " has the lowest mean excess risk" + (leftOut.isEmpty() ? "." : " of those ranked.");
    } else if (placed(cell, Verdict.WORSE).findAny().isPresent()) {
      lead =
          " is best: every other"
              + (leftOut.isEmpty() ? "" : " that is ranked")
              + " is worse at the 5% level.";
    } else {
      lead =
          " has a mean excess risk of " + best.risk().text() + ", and no rival to rank it against.";
    }
    return best.flaggedName() + lead + tied + unsettled + leftOut + gain(cell);
  }

  private static String gain(Findings.CellRows cell) {
    Row best = cell.best();
    Row baseline = cell.rows().get(cell.cell().baseline());
    return best.equals(baseline) || Double.isNaN(baseline.mean())
        ? ""
        : " The ratio of "
            + best.name()
            + " to "
            + baseline.name()
            + " is "
            + best.baseline().ratio().text()
            + ".";
  }

  private static Stream<Row> placed(Findings.CellRows cell, Verdict verdict) {
    return cell.rows().stream()
        .filter(row -> row.verdict() == verdict)
        .sorted(Comparator.comparingDouble(Row::mean));
  }

  /** A sentence that ends in the names, or nothing if there are none. */
  private static String listed(String opening, Stream<String> names) {
    StringJoiner sentence = new StringJoiner(", ", opening, ".").setEmptyValue("");
    names.forEach(sentence::add);
    return sentence.toString();
  }
}
