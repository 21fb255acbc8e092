package org.robustls.models.crossings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustls.core.RowWeights;
import org.robustls.data.ModelDefinition;
import org.robustls.models.Coefficient;
import org.robustls.models.FittedModel;
import org.robustls.models.Regressor;

/**
 * Each estimator meets each kind of weight and each covariance, while terms and clusters rotate.
 */
@Tag("thorough")
class EveryPairTest {
  private static final List<List<String>> CLUSTERS =
      List.of(List.of(), List.of("firm"), List.of(), List.of("firm", "k"));

  private static final List<RowWeights.Meaning> MEANINGS = List.of(RowWeights.Meaning.values());

  @ParameterizedTest
  @MethodSource("org.robustls.models.crossings.Catalogue#estimators")
  void itWorksOrIsRefusedByName(String spec) {
    int turn = Catalogue.estimators().indexOf(spec);
    int worked = 0;
    for (int weighting = 0; weighting <= MEANINGS.size(); weighting++) {
      List<String> covariances = Catalogue.covariances();
      for (int k : Catalogue.cases(spec, Math.max(covariances.size(), Sheet.TERMS.size()))) {
        String covariance = covariances.get(k % covariances.size());
        Sheet sheet = Sheet.of(turn + k).with("w", i -> (double) (i % 7 % 4));
        ModelDefinition plain =
            Catalogue.model(spec, turn + weighting + k)
                .withClusters(CLUSTERS.get((turn + k + weighting) % CLUSTERS.size()));
        ModelDefinition model =
            weighting == 0 ? plain : plain.withWeights("w", MEANINGS.get(weighting - 1));
        Regressor regressor = Catalogue.regressor(spec, covariance);
        String what =
            String.join(
                ", ",
                spec,
                covariance,
                Catalogue.formula(spec, turn + weighting + k),
                "weighting " + weighting,
                "" + model.clusterColumns());
        worked +=
            Catalogue.unlessRefused(() -> checked(sheet.fit(regressor, model), what)).isPresent()
                ? 1
                : 0;
      }
    }
    assertThat(worked).isPositive();
  }

  private static FittedModel checked(FittedModel fitted, String what) {
    Set<String> estimated = Set.copyOf(fitted.matrix().names());
    for (Coefficient row : fitted.coefficients()) {
      assertThat(Double.isFinite(row.estimate()))
          .as(what)
          .isEqualTo(estimated.contains(row.name()));
      if (!Double.isNaN(row.standardError())) {
        assertThat(row.standardError()).as(what).isBetween(0.0, 1e6);
        assertThat(row.estimate()).as(what).isBetween(row.lower(), row.upper());
      } else if (estimated.contains(row.name())) {
        assertThat(fitted.inferenceMethod() + fitted.warnings())
            .as("%s: why %s has no error", what, row.name())
            .containsPattern("none|collinear|zero in every row|no standard error");
      }
    }
    assertThat(fitted.summary()).as(what).doesNotContain("NaN");
    return fitted;
  }
}
