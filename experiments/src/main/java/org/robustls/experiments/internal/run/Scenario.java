package org.robustls.experiments.internal.run;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.Truth;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Provider;
import org.robustls.core.plugin.Resolved;
import org.robustls.core.plugin.Scope;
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
import org.robustls.estimators.spi.Trait;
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
  private final List<MetricUse> metrics = new ArrayList<>();

  /** The metrics that are measured as a fit is made, each once. */
  private final List<MetricUse> measuredAtFit;

  private final Supplier<Double> share = Suppliers.memoize(this::contaminatedShare);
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
    design = resolve(Design.KIND, cell.design());
    noise =
        resolve(
            NoiseModel.KIND, Designs.noiseSpec(design.value(), cell.noise(), "the key 'noise'"));
    constraint =
        cell.constraint().isEmpty()
            ? Optional.empty()
            : Optional.of(resolve(ConstraintSet.KIND, cell.constraint()));
    contamination =
        Optional.of(cell.contamination())
            .filter(spec -> !spec.isEmpty())
            .map(spec -> resolve(Contamination.KIND, spec));
    for (LocatedSpec metric : cell.study().metrics()) {
      metrics.add(
          Planner.at(
              metric.place(),
              () -> MetricUse.of(metric, resolver.plugins(), spec -> resolve(Metric.KIND, spec))));
    }
    measuredAtFit = MetricUse.measuredAtFit(metrics);
    if (metrics.stream().map(use -> MetricUse.name(use.written().spec())).distinct().count()
        < metrics.size()) {
      throw new InvalidInputException("two metrics have the same label");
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

  /**
   * A design may use n. All else may use d too, and an estimator the contamination's share; its n
   * and d are those of the rows that it is given.
   */
  public <T> Resolved<T> resolve(Kind<T> kind, String spec) {
    return resolver.resolve(
        kind,
        spec,
        String.join("|", cell.design(), cell.noise(), cell.contamination(), "" + cell.n()),
        used -> {
          UnaryOperator<DoubleSupplier> watched =
              value ->
                  () -> {
                    used.run();
                    return value.getAsDouble();
                  };
          if (kind.equals(Estimator.KIND)) {
            return Scope.EMPTY
                .expecting("n", watched.apply(cell::n))
                .expecting("d", watched.apply(this::dimension))
                .with("share", watched.apply(share::get));
          }
          Scope scope = Scope.EMPTY.with("n", watched.apply(cell::n));
          return kind.equals(Design.KIND) ? scope : scope.with("d", watched.apply(this::dimension));
        });
  }

  private double contaminatedShare() {
    return contamination.map(how -> spoilt(clean(0), how, 0).share()).orElse(0.0);
  }

  /**
   * A shard counts replications from its own first one. An index counts from that of the whole run.
   */
  private int absolute(int replication) {
    return cell.firstReplication() + replication;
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

  /** That of one replication, in which the coefficients may have been drawn anew. */
  public Risk risk(int replication) {
    return riskAt(absolute(replication));
  }

  private Risk riskAt(int index) {
    return redrawn(index)
        .map(
            own ->
                Risk.of(
                    own,
                    noise.value(),
                    cell.lambda(),
                    constraint.map(Resolved::value).orElse(null)))
        .orElseGet(risk);
  }

  private Optional<Design> redrawn(int index) {
    return design.value().redrawn(RandomStream.of(seed, identity + "|theta", index));
  }

  boolean isRedrawn() {
    return redrawn(0).isPresent();
  }

  Truth truth(int replication) {
    Risk own = risk(replication);
    return new Truth() {
      @Override
      public double[] optimum() {
        return own.optimum();
      }

      @Override
      public double excess(double[] coefficients) {
        return own.excess(coefficients);
      }

      @Override
      public RandomStream stream(String canonical) {
        return Scenario.this.stream(canonical, replication);
      }
    };
  }

  Design.Accuracy accuracy() {
    return design.value().accuracy(noise.value());
  }

  Optional<String> estimand() {
    return design.value().estimand();
  }

  List<MetricUse> metrics() {
    return metrics;
  }

  List<MetricUse> measuredAtFit() {
    return measuredAtFit;
  }

  /** The estimator as the tables name it. A plugin that has a parameter called label keeps it. */
  Manifest.Series series(String written) {
    Spec spec = Spec.parse(written);
    boolean labelled =
        spec.values().containsKey(Labels.KEY)
            && !resolver.plugins().provider(Estimator.KIND, spec.name()).accepts(Labels.KEY);
    String plain = labelled ? Labels.without(spec).toString() : written;
    Resolved<Estimator> built = estimator(plain);
    return new Manifest.Series(
        plain,
        key(built),
        labelled ? Labels.of(spec) : "",
        built.value().traits().contains(Trait.ORACLE));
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
    return resolve(Estimator.KIND, spec.toString());
  }

  private DataSet clean(int index) {
    DataSet data =
        redrawn(index)
            .orElseGet(design::value)
            .sample(cell.n(), noise.value().series(), RandomStream.of(seed, identity, index));
    if (data.rows() != cell.n() || data.dimension() != dimension()) {
      throw new IllegalStateException("its sample is not " + cell.n() + " by " + dimension());
    }
    return data;
  }

  public DataSet sample(int replication) {
    DataSet clean = clean(absolute(replication));
    DataSet data =
        contamination.map(how -> spoilt(clean, how, absolute(replication)).data()).orElse(clean);
    // The scenario's risk penalises and constrains every coefficient, so the estimators must too.
    return constraint.isPresent() || cell.lambda() > 0
        ? DataSet.ofColumns(data.columns(), data.response())
        : data;
  }

  private Victim spoilt(DataSet clean, Resolved<Contamination> how, int index) {
    Victim victim =
        Victim.of(clean, riskAt(index), RandomStream.of(seed, identity + "|rows", index));
    how.value().spoil(victim, RandomStream.of(seed, identity + "|contamination", index));
    // Checks the values that were written.
    DataSet.ofColumns(victim.data().columns(), victim.data().response());
    return victim;
  }

  public RandomStream stream(Resolved<Estimator> estimator, int replication) {
    return stream(estimator.canonical(), replication);
  }

  RandomStream stream(String purpose, int replication) {
    return RandomStream.of(seed, identity + "|" + purpose, absolute(replication));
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
            estimator.value().environment() + design.value().environment(),
            contamination.map(how -> how.canonical() + how.sources()).orElse(""),
            measuredAtFit.stream().map(MetricUse::identity).toList().toString()));
  }
}
