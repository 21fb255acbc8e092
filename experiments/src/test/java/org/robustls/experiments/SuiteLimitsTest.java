package org.robustls.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustls.bounds.spi.RiskBound;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Mutations;
import org.robustls.core.plugin.Kind;
import org.robustls.core.plugin.Plugins;
import org.robustls.designs.spi.Design;
import org.robustls.estimators.spi.Estimator;
import org.robustls.noise.spi.NoiseModel;

/** A suite is read or refused in time that is in proportion to its size. */
@Timeout(120)
class SuiteLimitsTest {
  private static final String CELL = "{design: inc, noise: gaussian, n: 20}";

  private static Suite parse(String yaml) {
    return Suite.parse(yaml, Path.of(""));
  }

  private static String numbers(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  @Test
  void aliasesAndChainsOfMergesMayBeLong() {
    StringBuilder yaml =
        new StringBuilder("estimators: &e [ols]\nscenarios:\n- &a0 " + CELL + "\n");
    for (int k = 1; k < 5000; k++) {
      yaml.append(
          "- &a%d {<<: [*a%d, *a%d], n: %d, estimators: *e}\n".formatted(k, k - 1, k - 1, k));
    }
    assertThat(parse(yaml.toString()).definition().cells())
        .hasSize(5000)
        .last()
        .matches(cell -> cell.n() == 4999 && cell.design().equals("inc"));
  }

  static Stream<List<String>> excesses() {
    String nested = "&g0 {name: a}";
    for (int depth = 1; depth < 6; depth++) {
      nested =
          "&g%d {name: a, p: [%s%s]}".formatted(depth, nested, (", *g" + (depth - 1)).repeat(2));
    }
    return Stream.of(
        List.of("#" + "x".repeat(15_000_000), "100,000 characters"),
        List.of("seed: " + "7".repeat(2_000_000), "100,000 characters"),
        List.of(
            "seed: " + "7".repeat(90_000) + "\nestimators: ols\nscenarios: " + CELL,
            "whole number"),
        List.of(
            "estimators: {name: huber, k: "
                + numbers(1000)
                + "}\nscenarios: "
                + CELL.replace("20", numbers(20_000)),
            "1,000,000 pairs"),
        List.of(
            "estimators: ols\nscenarios: " + CELL.replace("20", numbers(20_001)), "20000 cells"),
        List.of(
            "estimators: {name: a, p: ["
                + nested
                + ", *g5".repeat(100_000)
                + "]}\nscenarios: "
                + CELL,
            "5,000,000 values"),
        List.of("estimators: ols\nscenarios: &a {<<: *a}", "merges are nested"),
        List.of("[".repeat(100_000), "50"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("excesses")
  void anExcessIsRefusedWithItsLimit(List<String> yamlAndLimit) {
    assertThatThrownBy(() -> parse(yamlAndLimit.get(0)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(yamlAndLimit.get(1));
  }

  @Test
  void aDamagedSuiteIsReadOrRefused() throws IOException {
    String valid =
        """
        name: a
        seed: 3
        baseline: ols
        estimators: &a [ols, "minmax:psi=clip(c=2)", {name: huber, k: [1, 2]}]
        scenarios:
          - &b {label: "x\\u0041", design: ["inc:d=2", hcc], noise: {name: mixture, rho: [0.1, 0.4]}, n: [20, 30]}
          - <<: *b
            lambda: 0.1
            bounds: erm
        """;
    Mutations.workOrAreRefused(
        5000,
        random -> Mutations.ofText(valid, random),
        yaml -> assertThat(parse(yaml).definition().cells()).isNotEmpty());
  }

  @Test
  void aDamagedSpecIsBuiltOrRefused() throws IOException {
    Plugins plugins = Plugins.load();
    List<Map.Entry<Kind<?>, String>> valid =
        List.of(
            Map.entry(Estimator.KIND, "minmax:psi=clip(c=2),alpha=0.5,select=cv"),
            Map.entry(Estimator.KIND, "ridge:lambda=0.1,constraint=box(lower=-1,upper=2)"),
            Map.entry(Design.KIND, "independent:d=3,marginal=student-t(df=5),sigma=2"),
            Map.entry(
                Design.KIND,
                "population:file=../examples/stackloss.csv,target=stack.loss,features=\"poly(Air.Flow,2),.\",missing=1"),
            Map.entry(NoiseModel.KIND, "mixture:p=0.005,rho=0.1"),
            Map.entry(RiskBound.KIND, "minmax:c=1,c-prime=1,constraint=ball(radius=20)"));
    Mutations.workOrAreRefused(
        3000,
        random -> {
          Map.Entry<Kind<?>, String> spec = valid.get(random.nextInt(valid.size()));
          return Map.entry(spec.getKey(), Mutations.ofText(spec.getValue(), random));
        },
        spec -> assertThat(plugins.create(spec.getKey(), spec.getValue())).isNotNull());
  }
}
