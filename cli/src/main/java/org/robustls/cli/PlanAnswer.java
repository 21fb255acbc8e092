package org.robustls.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.robustls.core.support.text.Numbers;
import org.robustls.core.support.text.Text;
import org.robustls.experiments.planning.Goal;
import org.robustls.experiments.planning.Plan;

/** A plan as text or JSON. The best risk is the mean squared error of the best coefficients. */
record PlanAnswer(
    Plan plan,
    String estimator,
    Goal goal,
    List<String> names,
    double confidence,
    double bestRisk) {
  String text() {
    List<String> lines = new ArrayList<>();
    lines.add(
        plan.simulated()
            .map(found -> Text.format("Take n = %,d.", found.n()))
            .orElse("No n was found: " + plan.obstacle() + "."));
    lines.add("The goal: " + wanted() + ", in " + percent(confidence) + " of studies.");
    plan.simulated()
        .ifPresent(
            found -> {
              lines.add(
                  Text.format(
                      "The least n is about %,d (95%% interval of the simulation: %,d to %,d).",
                      found.estimate(), found.lower(), found.n()));
              lines.add(
                  Text.format(
                      "On %,d fresh samples of %,d rows, %.1f%% reached the goal (%.1f to %.1f%%).",
                      found.samples(),
                      found.n(),
                      100 * found.reached(),
                      100 * found.reachedLower(),
                      100 * found.reachedUpper()));
            });
    if (Double.isFinite(plan.limit())) {
      lines.add(
          Text.format("The normal limit of %s alone gives %,.0f.", plan.limitOf(), plan.limit()));
    }
    double[] range = tableRange();
    if (Double.isFinite(range[1])) {
      lines.add(
          Text.format(
              "This takes the table as the population. If it is a pilot sample, n is uncertain from"
                  + " about %,.0f to %,.0f, and heavy tails can put it higher.",
              range[0], range[1]));
    }
    plan.warnings().forEach(warning -> lines.add("Warning: " + warning + "."));
    return lines.stream().map(line -> Text.printable(line) + "\n").collect(Collectors.joining());
  }

  private String wanted() {
    return goal instanceof Goal.OfWidth width
        ? "a "
            + percent(width.level())
            + " interval of "
            + estimator
            + " for coefficient "
            + names.get(width.coefficient())
            + " that is at most "
            + Text.exact(goal.most())
            + " wide"
        : "an excess risk of at most "
            + Text.exact(goal.most())
            + " for "
            + estimator
            + (bestRisk > 0 && Double.isFinite(bestRisk)
                ? " ("
                    + Text.rounded(100 * goal.most() / bestRisk, 2)
                    + "% of the best mean squared error)"
                : "");
  }

  private static String percent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  private double[] tableRange() {
    return new double[] {
      Math.floor(
          plan.simulated().map(found -> (double) found.lower()).orElse(Double.NaN)
              / plan.tableFactor()),
      Math.ceil(
          plan.simulated().map(found -> (double) found.n()).orElse(Double.NaN) * plan.tableFactor())
    };
  }

  ObjectNode json() {
    Optional<Plan.Simulated> found = plan.simulated();
    ObjectNode root =
        Json.object()
            .put("n", found.map(Plan.Simulated::n).orElse(null))
            .put("n_estimate", found.map(Plan.Simulated::estimate).orElse(null))
            .put("n_lower", found.map(Plan.Simulated::lower).orElse(null))
            .put("n_limit", Numbers.finiteOrNull(plan.limit()))
            .put("limit_of", Double.isFinite(plan.limit()) ? plan.limitOf() : null)
            .put("n_pilot_lower", Numbers.finiteOrNull(tableRange()[0]))
            .put("n_pilot_upper", Numbers.finiteOrNull(tableRange()[1]))
            .put("reason", found.isPresent() ? null : plan.obstacle())
            .put("estimator", estimator)
            .put("confidence", confidence)
            .put("replications", found.map(Plan.Simulated::samples).orElse(null))
            .put("reached", found.map(Plan.Simulated::reached).orElse(null))
            .put("reached_lower", found.map(Plan.Simulated::reachedLower).orElse(null))
            .put("reached_upper", found.map(Plan.Simulated::reachedUpper).orElse(null));
    if (goal instanceof Goal.OfWidth width) {
      root.put("width", goal.most())
          .put("coefficient", names.get(width.coefficient()))
          .put("level", width.level());
    } else {
      root.put("risk", goal.most());
    }
    plan.warnings().forEach(root.putArray("warnings")::add);
    return root;
  }
}
