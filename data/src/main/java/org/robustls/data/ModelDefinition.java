package org.robustls.data;

import java.util.List;
import java.util.Optional;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RowWeights;
import org.robustls.core.support.formula.Parser;
import org.robustls.data.internal.model.Definition;

/**
 * What to take from a table: the response, the features, and any weights and clusters. Immutable.
 */
public final class ModelDefinition {
  private final Definition definition;

  private ModelDefinition(Definition definition) {
    this.definition = definition;
  }

  /**
   * From a formula in R's notation, such as {@code log(y) ~ arm*x + factor(region)}. Fixed effects
   * to absorb follow a bar, as in fixest: {@code y ~ x | firm + year}.
   *
   * @throws InvalidInputException if it is malformed; the message points at the place
   */
  public static ModelDefinition ofFormula(String formula) {
    return new ModelDefinition(
        new Definition(
            Optional.of(Parser.formula(formula)),
            "",
            List.of(),
            true,
            Optional.empty(),
            List.of()));
  }

  /**
   * From a target and features, as {@link ModelMatrix#of(Table, String, List, boolean)} takes them.
   */
  public static ModelDefinition of(String target, List<String> features, boolean intercept) {
    return new ModelDefinition(
        new Definition(
            Optional.empty(),
            target,
            List.copyOf(features),
            intercept,
            Optional.empty(),
            List.of()));
  }

  /** With a column of weights. Rows of weight zero are set aside. */
  public ModelDefinition withWeights(String column, RowWeights.Meaning meaning) {
    return with(Optional.of(new Definition.Weights(column, meaning)), definition.clusters());
  }

  /**
   * With columns whose equal values mark rows that may depend on each other.
   *
   * @throws InvalidInputException if there are more than two, or one is given twice
   */
  public ModelDefinition withClusters(List<String> columns) {
    if (columns.size() > 2 || columns.stream().distinct().count() < columns.size()) {
      throw new InvalidInputException(
          "rows can be clustered by one column, or by two different ones");
    }
    return with(definition.weights(), List.copyOf(columns));
  }

  private ModelDefinition with(Optional<Definition.Weights> weights, List<String> clusters) {
    return new ModelDefinition(
        new Definition(
            definition.formula(),
            definition.target(),
            definition.features(),
            definition.intercept(),
            weights,
            clusters));
  }

  /**
   * The options to read its table with: they keep factors and clusters as categories, however many.
   */
  public ReadOptions readOptions() {
    return ReadOptions.DETECT
        .withExpectedColumns(definition.expected())
        .withLabels(definition.labels());
  }

  /** The column of weights, if any. */
  public Optional<String> weightColumn() {
    return definition.weights().map(Definition.Weights::column);
  }

  /** The columns of clusters. */
  public List<String> clusterColumns() {
    return definition.clusters();
  }

  Definition definition() {
    return definition;
  }
}
