package org.robustls.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class VariableTest {
  private static final String TRIMMED = "minmax:psi=clip(c=2),alpha=1e-3";
  private static final Manifest.Cell CELL =
      Cells.of("inc:d=3,sigma=10", "vertical:share=0.1", 20, TRIMMED);

  @Test
  void numbersAreFoundAtAnyDepthOfASpec() {
    Map<String, Double> found = new HashMap<>();
    Variable.values(CELL, CELL.series().get(0))
        .forEach((variable, value) -> found.put(variable.path(), value));
    assertThat(found)
        .isEqualTo(
            Map.of(
                "n",
                20.0,
                "lambda",
                0.0,
                "design.d",
                3.0,
                "design.sigma",
                10.0,
                "contamination.share",
                0.1,
                "estimator.psi.c",
                2.0,
                "estimator.alpha",
                0.001));
  }

  @Test
  void textThatOnlyLooksLikeANumberOrASpecIsNeither() {
    Manifest.Cell table = Cells.of("population:file=1.2.3,target=(a=b=)", "", 20, "ols");
    assertThat(Variable.in(List.of(table)).keySet())
        .extracting(Variable::path)
        .containsExactly("n", "lambda", "design.d");
  }

  @Test
  void aNameMustPickOneSweptNumber() {
    List<Manifest.Cell> cells =
        List.of(
            Cells.of("inc:k=1", "vertical:share=0", 20, "huber:k=1", "huber:k=2"),
            Cells.of("inc:k=2", "vertical:share=0.1", 40, "ols"));
    assertThat(Variable.in(cells).get(Variable.SIZE)).containsExactlyInAnyOrder(20.0, 40.0);
    assertThat(Variable.named("n", cells)).isEqualTo(Variable.SIZE);
    Variable share = Variable.named("share", cells);
    assertThat(share.path()).isEqualTo("contamination.share");
    assertThat(share.name()).isEqualTo("share");
    assertThat(share.isOfEstimator()).isFalse();
    assertThat(Variable.named("estimator.k", cells).isOfEstimator()).isTrue();
    for (String name : List.of("k", "lambda", "hare")) {
      assertThatThrownBy(() -> Variable.named(name, cells))
          .hasMessageEndingWith(
              "not '" + name + "'. It sweeps n, design.k, contamination.share, estimator.k.");
    }
    assertThatThrownBy(() -> Variable.named("n", List.of(CELL)))
        .hasMessageEndingWith("It sweeps none.");
  }

  @Test
  void aLineIsNamedByAllButItsVariable() {
    assertThat(Variable.SIZE.restOf(CELL, Set.of()))
        .isEqualTo("inc:d=3,sigma=10, gaussian, vertical:share=0.1");
    assertThat(new Variable("contamination.share").restOf(CELL, Set.of()))
        .isEqualTo("inc:d=3,sigma=10, gaussian, vertical, n=20");
    Manifest.Cell ridge = Cells.labelled("A", "inc", false, 0.5, "ball:radius=2");
    assertThat(new Variable("lambda").restOf(ridge, Set.of()))
        .isEqualTo("A: inc, ball:radius=2, n=20");
    assertThat(new Variable("constraint.radius").restOf(ridge, Set.of()))
        .isEqualTo("A: inc, lambda=0.5, ball, n=20");
    Manifest.Series labelled = new Manifest.Series(TRIMMED, "key", "Ours");
    assertThat(new Variable("estimator.psi.c").restOf(labelled))
        .isEqualTo("minmax:psi=clip,alpha=1e-3");
    assertThat(new Variable("estimator.k").restOf(labelled)).isEqualTo("Ours");
  }
}
