package org.robustls.experiments.internal.run;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Provider;
import org.robustls.core.plugin.Resolved;
import org.robustls.core.plugin.Spec;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.io.Digests;
import org.robustls.core.support.text.Text;
import org.robustls.designs.Designs;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Contamination;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.Victim;
import org.robustls.estimators.spi.Estimator;
import org.robustls.experiments.internal.suite.CellDefinition;
import org.robustls.experiments.internal.suite.Labels;
import org.robustls.experiments.internal.suite.LocatedSpec;
import org.robustls.findings.Manifest;
import org.robustls.metrics.spi.Metric;
import org.robustls.noise.spi.NoiseModel;

/**
 * A cell with its plugins built: the one place that says which sample and which stream a fit gets.
 */
public final class Scenario {
  private final CellDefinition cell;
  private final Resolver resolver;
  private final long seed;
  private final Resolved<Design> design;
  private final Resolved<NoiseModel> noise;
  private final Optional<Resolved<ConstraintSet>> constraint;
  private final Optional<Resolved<Contamination>> contamination;
  private final List<Resolved<Metric>> metrics = new ArrayList<>();
  private final Supplier<Risk> risk;

  /**
   * It leaves out the contamination, so that cells which differ only in that share their clean
   * samples.
   */
  private final String identity;

  public Scenario(CellDefinition cell, Resolver resolver, long seed) {
    this.cell = cell;
    this.resolver = resolver;
    this.seed = seed;
    design = resolver.resolve(Design.KIND, cell.design());
    noise =
        resolver.resolve(
            NoiseModel.KIND, Designs.noiseSpec(design.value(), cell.noise(), "the key 'noise'"));
    constraint =
        cell.constraint().isEmpty()
            ? Optional.empty()
            : Optional.of(resolver.resolve(ConstraintSet.KIND, cell.constraint()));
    contamination =
        Optional.of(cell.contamination())
            .filter(spec -> !spec.isEmpty())
            .map(spec -> resolver.resolve(Contamination.KIND, spec));
    for (LocatedSpec metric : cell.study().metrics()) {
      metrics.add(Planner.at(metric.place(), () -> resolver.resolve(Metric.KIND, metric.spec())));
    }
    int rows = design.value().fixedRows().orElse(1);
    if (cell.n() % rows != 0) {
      throw new InvalidInputException(
          "the design has "
              + Text.count(rows, "fixed row")
              + ", so n must be that or a multiple, not "
              + cell.n());
    }
    risk =
        Suppliers.memoize(
            () ->
                Risk.of(
                    design.value(),
                    noise.value(),
                    cell.lambda(),
                    constraint.map(Resolved::value).orElse(null)));
    identity = design.canonical() + "|" + noise.canonical() + "|" + cell.n();
  }

  public int dimension() {
    return design.value().dimension();
  }

  boolean isPopulation() {
    return design.value().tableRows().isPresent();
  }

  public Risk risk() {
    return risk.get();
  }

  List<Metric> metrics() {
    return metrics.stream().map(Resolved::value).toList();
  }

  /** The estimator as the tables name it. A plugin that has a parameter called label keeps it. */
  Manifest.Series series(String written) {
    Spec spec = Spec.parse(written);
    boolean labelled =
        spec.values().containsKey(Labels.KEY)
            && !resolver.plugins().provider(Estimator.KIND, spec.name()).accepts(Labels.KEY);
    String plain = labelled ? Labels.without(spec).toString() : written;
    return new Manifest.Series(plain, key(estimator(plain)), labelled ? Labels.of(spec) : "");
  }

  /** The estimator of a spec, given the scenario's Θ and λ unless it names its own. */
  public Resolved<Estimator> estimator(String written) {
    Spec spec = Spec.parse(written);
    Provider<Estimator> provider = resolver.plugins().provider(Estimator.KIND, spec.name());
    if (constraint.isPresent() && !provider.accepts("constraint")) {
      throw new InvalidInputException(
          "the estimator '"
              + spec.name()
              + "' cannot honour the constraint of the scenario at "
              + cell.place()
              + ". These can: "
              + resolver.plugins().providers(Estimator.KIND).stream()
                  .filter(other -> other.accepts("constraint"))
                  .map(Provider::name)
                  .collect(Collectors.joining(", "))
              + ".");
    }
    if (constraint.isPresent() && !spec.values().containsKey("constraint")) {
      spec = spec.with("constraint", Spec.parse(cell.constraint()).nested());
    }
    if (cell.lambda() > 0 && provider.accepts("lambda") && !spec.values().containsKey("lambda")) {
      spec = spec.with("lambda", Text.exact(cell.lambda()));
    }
    return resolver.resolve(Estimator.KIND, spec.toString());
  }

  public DataSet sample(int replication) {
    DataSet data =
        design
            .value()
            .sample(cell.n(), noise.value().series(), RandomStream.of(seed, identity, replication));
    if (data.rows() != cell.n() || data.dimension() != dimension()) {
      throw new IllegalStateException("its sample is not " + cell.n() + " by " + dimension());
    }
    if (contamination.isPresent()) {
      data = spoilt(data, contamination.get(), replication);
    }
    // The scenario's risk penalises and constrains every coefficient, so the estimators must too.
    return constraint.isPresent() || cell.lambda() > 0
        ? DataSet.ofColumns(data.columns(), data.response())
        : data;
  }

  private DataSet spoilt(DataSet clean, Resolved<Contamination> how, int replication) {
    Victim victim =
        Victim.of(clean, risk(), RandomStream.of(seed, identity + "|rows", replication));
    how.value().spoil(victim, RandomStream.of(seed, identity + "|contamination", replication));
    // Checks the values that were written.
    DataSet.ofColumns(victim.data().columns(), victim.data().response());
    return victim.data();
  }

  public RandomStream stream(Resolved<Estimator> estimator, int replication) {
    return RandomStream.of(seed, identity + "|" + estimator.canonical(), replication);
  }

  /** Why these coefficients cannot be scored, if so. */
  Optional<String> objection(double[] coefficients) {
    if (coefficients.length != dimension()) {
      return Optional.of("returned " + coefficients.length + " coefficients, not " + dimension());
    }
    if (!Vectors.allFinite(coefficients)) {
      return Optional.of("returned a coefficient that is NaN or infinite");
    }
    return constraint
        .filter(set -> !set.value().contains(coefficients))
        .map(set -> "returned coefficients outside the constraint set");
  }

  /** Names everything on which the estimator's results here depend. */
  public String key(Resolved<Estimator> estimator) {
    return Digests.of(
        String.join(
            "\n",
            Provenance.code(),
            Long.toString(seed),
            identity,
            Text.exact(cell.lambda()),
            constraint.map(set -> set.canonical() + set.sources()).orElse(""),
            estimator.canonical(),
            design.sources() + "" + noise.sources() + estimator.sources(),
            estimator.value().environment(),
            contamination.map(how -> how.canonical() + how.sources()).orElse(""),
            metrics.stream().map(metric -> metric.canonical() + metric.sources()).toList()
                + " "
                + cell.study().coefficients()));
  }
}
