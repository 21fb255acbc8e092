package org.robustls.metrics.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.plugin.Arguments;
import org.robustls.core.support.script.Call;
import org.robustls.core.support.script.Reply;
import org.robustls.core.support.script.Script;
import org.robustls.metrics.spi.Metric;
import org.robustls.metrics.spi.MetricProvider;
import org.robustls.metrics.spi.Trial;

/**
 * The function {@code measure(estimate, truth, X, y)} of an R or Python script, which returns one
 * number.
 */
public record ScriptMetric(Script script) implements Metric {
  private static final String SIGNATURE = "measure(estimate, truth, X, y)";

  @Override
  public double[] measure(Trial trial) {
    DataSet sample = trial.sample();
    return script
        .call(
            new Call("measure", (int) trial.seed())
                .vector(trial.fit().coefficients())
                .vector(trial.risk().optimum())
                .matrix(sample.columns(), sample.rows())
                .vector(sample.response()))
        .sized(Reply.PLAIN, 1)
        .orElseThrow(() -> new InvalidInputException("measure must return one number"));
  }

  @Override
  public boolean needsOnlyCoefficients() {
    return true;
  }

  private abstract static class InLanguage extends MetricProvider {
    private final Script.Language language;

    InLanguage(String name, String description, Script.Language language) {
      super(name, description, language.parameters(SIGNATURE + " and returns a number"));
      this.language = language;
    }

    @Override
    public Metric create(Arguments arguments) {
      return new ScriptMetric(language.load(arguments, SIGNATURE));
    }

    @Override
    public boolean takesOtherParameters() {
      return true;
    }

    @Override
    public List<String> examples() {
      return List.of();
    }
  }

  @AutoService(MetricProvider.class)
  public static final class InR extends InLanguage {
    public InR() {
      super("r", "A metric written in R", Script.Language.R);
    }
  }

  @AutoService(MetricProvider.class)
  public static final class InPython extends InLanguage {
    public InPython() {
      super("python", "A metric written in Python", Script.Language.PYTHON);
    }
  }
}
