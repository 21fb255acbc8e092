package org.robustls.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.Mutations;
import org.robustls.core.spi.ConstraintSet;
import org.robustls.core.support.text.ValueLists;

class ExpressionTest {
  private static final Scope SCOPE =
      Scope.EMPTY
          .with("share", () -> 0.1)
          .withSample(
              DataSet.ofColumns(
                      new double[][] {{3, -4, 0, 0}, {1, 1, 2, 2}}, new double[] {1, 2, 4, 9})
                  .withIntercept());

  private static double value(String text) {
    return Expression.parse(text, SCOPE).value(name -> null);
  }

  /** The values are R's. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1+2*3^2|19",
        "-2^2|-4",
        "2^-1|0.5",
        "8/4/2|1",
        "2*share*n+d|3.8",
        "sd(y)|3.559026084010437",
        "mad(y)|2.2239",
        "median(y)+mean(y)|7",
        "quantile(y,0.25)|1.75",
        "max(abs(x))|4",
        "min(y,0.5)|0.5",
        "norm(x1)|5",
        "sum(x2*y)|29",
        "sum(y>2)|2",
        "floor(0.29*100)|29",
        "ceil(0.07*100)|7",
        "round(2.5)|3",
        "log(exp(2))+log2(8)+log10(100)+sqrt(4)|9",
        "cos(pi)+sin(0)|-1"
      })
  void itComputes(String text, double expected) {
    assertThat(value(text)).isCloseTo(expected, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "y|4 values",
        "1/0|no finite value",
        "x3|no feature x3",
        "z|not known",
        "system(1)|unknown function",
        "log(1,2)|one argument",
        "quantile(y)|a level",
        "quantile(y,2)|no finite",
        "x+y|cannot combine",
        "1:3|expected a number",
        "(1|never closed",
        "sd(1)|no finite",
        "max(k=1)|expected a number"
      })
  void itRefuses(String text, String reason) {
    assertThatThrownBy(() -> value(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aDamagedOneIsComputedOrRefused() throws IOException {
    Mutations.workOrAreRefused(
        5000,
        random ->
            Mutations.ofText(
                "max(0.05,sqrt(share*(1-share))*(log(d)/n)^0.25)+quantile(abs(y),0.5)", random),
        text -> assertThat(value(text)).isFinite());
  }

  @Test
  void aNumberOfASpecMayBeOneAndIsThenTheSameSpec() {
    Plugins plugins = Plugins.load();
    Function<String, String> canonical =
        spec ->
            plugins
                .resolve(
                    ConstraintSet.KIND,
                    Spec.parse(spec),
                    Path::of,
                    "1.2.0",
                    Scope.EMPTY.with("n", () -> 30))
                .canonical();
    assertThat(canonical.apply("ball:radius=0.1*n")).isEqualTo(canonical.apply("ball:radius=3"));
    assertThatThrownBy(() -> canonical.apply("ball:radius=10-n"))
        .hasMessageContaining("not '-20', the value of 10-n");
    assertThatThrownBy(() -> canonical.apply("ball:radius=sd(y)"))
        .hasMessageContaining("only estimators and contaminations");
    assertThatThrownBy(() -> canonical.apply("ball:radius=2*m"))
        .hasMessageContaining("the name 'm'");
  }

  @Test
  void listsTakeRangesAndRefuseASlashThatMayDivide() {
    assertThat(ValueLists.split("0..0.3 by 0.1/(1/3)/5..3 by -1"))
        .containsExactly("0", "0.1", "0.2", "0.3", "1/3", "5", "4", "3");
    assertThat(ValueLists.split("paper/clip(c=2)")).containsExactly("paper", "clip(c=2)");
    assertThat(ValueLists.split(ValueLists.joined(List.of("1", "gcv", "2/n"))))
        .containsExactly("1", "gcv", "2/n");
    for (String text : List.of("1/sqrt(d)", "n/d", "(1)/(2)*3", "3..1", "1..2 by 0", "1..1e9")) {
      assertThatThrownBy(() -> ValueLists.split(text))
          .as(text)
          .isInstanceOf(InvalidInputException.class);
    }
  }
}
