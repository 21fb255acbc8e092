package org.robustls.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.DataSet;
import org.robustls.core.Fixtures;
import org.robustls.core.Mutations;
import org.robustls.core.RandomStream;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelMatrix;
import org.robustls.data.Table;

class ModelTest {
  private static final Path STORED = Path.of("src/test/resources/model-format-1.json");

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path training() throws IOException {
    RandomStream random = RandomStream.of(1);
    return file(
        "train.csv",
        IntStream.range(0, 90)
            .mapToObj(
                i ->
                    random.nextGaussian()
                        + ","
                        + i % 12
                        + ","
                        + random.nextUniform()
                        + ",g"
                        + i % 5
                        + ","
                        + random.nextGaussian())
            .collect(Collectors.joining("\n", "a,month,c,g,y\n", "\n")));
  }

  @Test
  void aSavedModelPredictsTheFittedValuesExactly() throws IOException {
    FittedModel fitted =
        Regressor.of("huber")
            .fit(
                ModelMatrix.of(
                    Table.read(training()),
                    "y",
                    List.of("poly(a,3),fourier(month,2),spline(c,5),g"),
                    true));
    fitted.model().save(folder.resolve("model.json"));
    assertThat(Model.load(folder.resolve("model.json")).predict(training()))
        .isEqualTo(fitted.fittedValues());
    assertThatThrownBy(() -> fitted.model().save(training()))
        .hasMessageContaining("not a saved model");
  }

  @Test
  void aModelOfFormatOneStillOpens() throws IOException {
    Model model = Model.load(STORED);
    // 1 + 2·3 + 9, the level b, cos(π/2) and sin(π/2), and the last spline at its right end.
    assertThat(model.predict(file("new.csv", "G,extra,x\nb,?,3\na,z,NA\n")))
        .containsExactly(1 + 6 + 9 + 10 + 200 + 3000, Double.NaN);
    assertThatThrownBy(() -> model.predict(file("new.csv", "g,x\nc,3\n")))
        .hasMessageContainingAll("line 2", "'c'", "'g'");
    assertThatThrownBy(() -> model.predict(file("new.csv", "g,z\nb,3\n")))
        .hasMessageContaining("no column 'x'");
    assertThatThrownBy(
            () ->
                Model.load(
                    file(
                        "m.json",
                        Files.readString(STORED)
                            .replace("\"format_version\": 1", "\"format_version\": 4"))))
        .hasMessageContaining("upgrade");
    assertThatThrownBy(
            () -> Model.load(file("m.json", Files.readString(STORED).replace("x^2", "x^3"))))
        .hasMessageContaining("damaged");
  }

  @Test
  void theBootstrapAgreesWithTheSandwichAndRepeats() {
    DataSet data = Fixtures.heavy(1, 2000, 2).withIntercept();
    for (String spec : List.of("huber", "adaptive-huber")) {
      FittedModel resampled = Regressor.of(spec).withBootstrap(300).fit(data);
      assertThat(resampled.inferenceMethod()).startsWith("bootstrap");
      assertThat(resampled.coefficients())
          .isEqualTo(Regressor.of(spec).withBootstrap(300).fit(data).coefficients());
      for (int j = 0; j < 3; j++) {
        assertThat(resampled.coefficients().get(j).standardError())
            .isCloseTo(
                Regressor.of(spec).fit(data).coefficients().get(j).standardError(),
                withinPercentage(15));
      }
    }
  }

  @Test
  void trimmedRowsAreNamedByTheirLines() throws IOException {
    FittedModel fitted =
        Regressor.of("tukey")
            .fit(
                file(
                    "t.csv",
                    "Title\nx,y\n1,1.1\n\n2,1.9\nNA,3\n3,3.1\n4,90\n5,4.9\n6,6.1\n7,6.9\n8,8.1\n"),
                "y");
    assertThat(fitted.downWeighted(1))
        .extracting(FittedModel.DownWeighted::line)
        .containsExactly(8);
  }

  @Test
  void whateverIsSavedLoads() {
    String name = "n\"\\\u001b".repeat(15_000) + "n";
    Table table = Table.of(List.of(name, "y"), new double[] {1, 2, 4}, new double[] {2, 4, 8});
    Model model = Regressor.of("ols").fit(ModelMatrix.of(table, "y")).model();
    for (int again = 0; again < 2; again++) {
      model.save(folder.resolve("m".repeat(250)));
      assertThat(Model.load(folder.resolve("m".repeat(250))).coefficients())
          .isEqualTo(model.coefficients());
    }
  }

  @Test
  void aModelOfFormatTwoStillOpens() throws IOException {
    // 1 + 2·1250 + 3·(2001 − 2000) + 4·1², and the level None.
    assertThat(
            Model.load(Path.of("src/test/resources/model-format-2.json"))
                .predict(file("new.csv", "area;year;g\n1.250;2001;None\n")))
        .containsExactly(1 + 2500 + 3 + 4 + 10);
  }

  @Test
  void aDamagedModelPredictsOrIsRefused() throws IOException {
    Path table = file("new.csv", "area;year;g;x\n1.250;2001;a;3\n");
    List<String> valid =
        List.of(
            Files.readString(STORED),
            Files.readString(Path.of("src/test/resources/model-format-2.json")));
    Mutations.workOrAreRefused(
        3000,
        random -> {
          String model = valid.get(random.nextInt(2));
          return random.nextInt(2) == 0
              ? Mutations.ofText(model, random)
              : Mutations.ofJson(model, random);
        },
        json -> assertThat(Model.load(file("m.json", json)).predict(table)).hasSize(1));
  }

  @Test
  void aFitPrintsItsOwnSummary() {
    assertThat(
            Regressor.of("ols")
                .fit(Fixtures.ROOT.resolve("examples/stackloss.csv"), "stack.loss")
                .summary())
        .startsWith("ols fit of stack.loss: converged\nrows used: 21")
        .containsPattern("Air.Flow +0.7156402 ");
  }

  /** It has an aliased cell, a level of weight zero, a compared word and classical errors. */
  @Test
  void aModelOfFormatThreeOpensWhole() throws IOException {
    Model model = Model.load(Path.of("src/test/resources/model-format-3.json"));
    Table rows =
        Table.read(file("t.csv", "g,h,k,x\na,v,none,2\nb,v,p,2\nc,u,p,2\n"), model.readOptions());
    Map<String, Double> named = model.coefficients();
    assertThat(model.predict(rows)[0])
        .isCloseTo(
            named.get("(intercept)")
                + named.get("h=v")
                + named.get("I(k==\"none\")=1")
                + 2 * named.get("x"),
            within(1e-12));
    assertThat(model.predict(rows)).endsWith(Double.NaN, Double.NaN);
    assertThat(model.predictionIntervals(rows, 0.95).upper()[0])
        .isGreaterThan(model.confidenceIntervals(rows, 0.95).upper()[0]);
  }

  @Test
  void aDamagedModelWithIntervalsWorksOrIsRefused() throws IOException {
    String valid = Files.readString(Path.of("src/test/resources/model-format-3.json"));
    Path rows = file("t.csv", "g,h,k,x\na,v,none,2\n");
    Mutations.workOrAreRefused(
        1500,
        random -> Mutations.ofJson(valid, random),
        json -> {
          Model model = Model.load(file("m.json", json));
          assertThat(model.predictionIntervals(Table.read(rows, model.readOptions()), 0.95).upper())
              .hasSize(1);
        });
  }

  @Test
  void rowsOfNumbersArePredictedInTheOrderOfTheColumns() {
    DataSet data = Fixtures.heavy(1, 20, 2).withIntercept();
    FittedModel fitted = Regressor.of("ols").fit(data);
    double[] theta = fitted.fit().coefficients();
    assertThat(fitted.model().predict(new double[][] {{2, 3}}))
        .containsExactly(theta[0] + 2 * theta[1] + 3 * theta[2]);
    assertThat(fitted.model().predict(new double[0][])).isEmpty();
    assertThatThrownBy(() -> fitted.model().predict(new double[][] {{2}}))
        .hasMessageContaining("[x1, x2]");
    Model level =
        Regressor.of("ols")
            .fit(DataSet.ofColumns(new double[0][], new double[] {1, 3}).withIntercept())
            .model();
    assertThat(level.predict(new double[2][0])).containsExactly(new double[] {2, 2}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "md", "tex"})
  void anExportReplacesOnlyItsOwnKindUnchanged(String extension) throws IOException {
    Path file = folder.resolve("e." + extension);
    Regressor.of("ols").fit(Fixtures.heavy(1, 20, 2)).export(file);
    DataSet huge = Fixtures.heavy(2, 20, 2);
    FittedModel fitted =
        Regressor.of("ols").fit(huge.withResponse(Vectors.scaled(1e20, huge.response())));
    fitted.export(file);
    String ours = Files.readString(file);
    assertThat(ours).containsPattern("e\\+?20");
    for (String changed :
        List.of(ours + ours, "mine\n" + ours, ours.replaceFirst("\n.*x2.*", "$0$0"))) {
      Files.writeString(file, changed);
      assertThatThrownBy(() -> fitted.export(file))
          .as(changed)
          .hasMessageContaining("so it is kept");
    }
  }
}
