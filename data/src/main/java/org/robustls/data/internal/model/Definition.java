package org.robustls.data.internal.model;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.RowWeights;
import org.robustls.core.support.formula.Node;
import org.robustls.core.support.formula.Parser;
import org.robustls.data.internal.table.Cells;

/**
 * A model as the user wrote it: a formula, or else a target and features.
 *
 * @param clusters the columns whose values group the rows
 */
public record Definition(
    Optional<Parser.Sides> formula,
    String target,
    List<String> features,
    boolean intercept,
    Optional<Weights> weights,
    List<String> clusters) {
  public record Weights(String column, RowWeights.Meaning meaning) {}

  /** The columns of weights and clusters, which are no features unless they are named as such. */
  Stream<String> reserved() {
    return Stream.concat(weights.stream().map(Weights::column), clusters.stream());
  }

  ModelPlan plan(Cells cells, List<String> warnings) {
    Set<String> reserved =
        reserved().map(name -> cells.column(name).name()).collect(Collectors.toSet());
    return formula.isPresent()
        ? new FormulaPlan(formula.get(), cells, reserved, warnings)
        : new FeatureList(this, cells, reserved, warnings);
  }

  /** Names that the header must hold. */
  public List<String> expected() {
    return formula
        .map(sides -> sides.response().names().map(Node.Name::name).toList())
        .orElse(List.of(target));
  }

  /** The columns that only tell rows apart, so that they are categories whatever they hold. */
  public List<String> labels() {
    Set<String> otherwise =
        Stream.concat(
                Stream.concat(expected().stream(), weights.stream().map(Weights::column)),
                formula
                    .map(sides -> sides.terms().names().map(Node.Name::name))
                    .orElse(
                        features.stream()
                            .flatMap(
                                text ->
                                    Stream.concat(
                                        Stream.of(text),
                                        Splitter.onPattern("[,()\"]").splitToStream(text)))))
            .map(Cells::key)
            .collect(Collectors.toSet());
    return Stream.concat(
            formula.map(FormulaPlan::factors).orElse(List.of()).stream(),
            clusters.stream().filter(name -> !otherwise.contains(Cells.key(name))))
        .toList();
  }
}
