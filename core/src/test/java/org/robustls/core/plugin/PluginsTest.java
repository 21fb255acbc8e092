package org.robustls.core.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.robustls.core.InvalidInputException;
import org.robustls.core.internal.constraint.Ball;
import org.robustls.core.spi.ConstraintProvider;
import org.robustls.core.spi.ConstraintSet;

class PluginsTest {
  private static final Plugins PLUGINS = Plugins.load();

  private static String canonical(String spec) {
    return PLUGINS.resolve(ConstraintSet.KIND, Spec.parse(spec), Path::of).canonical();
  }

  @Test
  void readsNestedSpecs() {
    Spec spec = Spec.parse("ridge: lambda=0.1 ,constraint=box(lower=0,upper=2)");
    assertThat(spec.values())
        .containsEntry("lambda", "0.1")
        .containsEntry("constraint", "box(lower=0,upper=2)")
        .hasSize(2);
    assertThat(Spec.parse(spec.nested())).isEqualTo(spec);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a,b.csv", "a (1.csv", "say \"x", "\"x\"", " padded", "C:\\data\\x=1.csv", ""})
  void anyValueSurvivesWritingAndReading(String value) {
    Spec spec = new Spec("population", Map.of("file", value)).with("target", "y");
    assertThat(Spec.parse(spec.toString())).isEqualTo(spec);
  }

  @Test
  void equalSpecsShareOneSpelling() {
    assertThat(canonical("box:upper=2.0,lower=-1"))
        .isEqualTo(canonical("box(upper=2e0)"))
        .isEqualTo("box(upper=2)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "bal|Did you mean 'ball'?",
        "ball:raduis=2|Did you mean 'radius'?",
        "ball:radius=NaN|radius must be a number in (0,",
        "ball:radius=0|not '0'",
        "ball:radius=1d|not '1d'",
        "ball:radius=1e999|not '1e999'",
        "ball:radius|has no '='",
        "ball:radius=1,radius=2|given twice",
        "ball(radius=1|not closed",
        "box:lower=3|less than upper",
        "ball:radius=(((((((((1)))))))))|nested more than"
      })
  void badSpecsNameTheirFault(String spec, String message) {
    assertThatThrownBy(() -> canonical(spec))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  public static final class SecondBall extends ConstraintProvider {
    public SecondBall() {
      super("ball", "a clash");
    }

    @Override
    public ConstraintSet create(Arguments arguments) {
      return new Ball(1);
    }
  }

  @Test
  void twoPluginsWithOneNameAreBothNamed(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(ConstraintProvider.class.getName()), SecondBall.class.getName());
    assertThatThrownBy(() -> Plugins.load(folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("SecondBall", "Ball$Plugin");
  }

  @Test
  void aBrokenJarIsNamed(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("torn.jar"), "not a jar");
    assertThatThrownBy(() -> Plugins.load(folder))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("torn.jar");
  }
}
