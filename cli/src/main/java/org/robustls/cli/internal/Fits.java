package org.robustls.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Stopwatch;
import com.google.common.primitives.Doubles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.core.support.text.Suggestions;
import org.robustls.data.Table;
import org.robustls.estimators.Fit;
import org.robustls.models.Coefficient;
import org.robustls.models.FittedModel;
import org.robustls.models.GoodnessOfFit;
import org.robustls.models.Hypothesis;
import org.robustls.models.Intervals;
import org.robustls.models.Model;
import org.robustls.models.Significance;
import org.robustls.reports.FitReport;

/**
 * The requests about fits. A reply to {@code fit} holds the estimates, and a key under which the
 * rest can be asked for, so that nobody waits for standard errors that they never look at.
 */
final class Fits {
  private final HeldFits held = new HeldFits();
  private final Map<List<String>, Plugins> plugins = new HashMap<>();

  private FitRequest toFit(Message request) {
    return new FitRequest(
        request,
        plugins.computeIfAbsent(
            request.texts("plugins"),
            jars -> Plugins.load(jars.stream().map(Path::of).toArray(Path[]::new))));
  }

  /** The estimator alone, on a matrix: no formula, no diagnostics and no key. */
  Message estimate(Message request) {
    Fit fit = toFit(request).estimate();
    return Message.of(Message.Status.DONE)
        .numbers("estimates", fit.coefficients())
        .integers("iterations", fit.iterations())
        .numbers("robustness_weights", fit.weights().orElse(new double[0]))
        .texts(
            "warnings",
            Wording.of(Stream.concat(fit.warnings().stream(), fit.advice().stream()).toList()));
  }

  Message fit(Message request) {
    Stopwatch watch = Stopwatch.createStarted();
    FittedModel fitted = toFit(request).fit();
    DataSet data = fitted.matrix().data();
    Fit fit = fitted.fit();
    List<String> warnings = fitted.warnings();
    Message reply =
        Message.of(Message.Status.DONE)
            .texts("terms", fitted.matrix().namesWithAliased())
            .numbers("estimates", FitRequest.estimates(fitted))
            .text("convergence", fit.status().toString())
            .integers("iterations", fit.iterations())
            .numbers("n", fitted.matrix().problem().sampleSize())
            .numbers(
                "robustness_weights", fit.weights().orElseGet(() -> Vectors.filled(data.rows(), 1)))
            .integers("lines", IntStream.range(0, data.rows()).map(fitted.matrix()::line).toArray())
            .numbers("fitted", fitted.fittedValues())
            .numbers("residuals", fitted.residuals())
            .texts("warnings", Wording.of(warnings));
    return hold(
        new HeldFits.Held(
            fitted.model(), Optional.of(fitted), warnings, (long) data.rows() * data.dimension()),
        watch,
        request,
        reply);
  }

  /** From a file, or from the text of one. */
  Message load(Message request) throws IOException {
    Stopwatch watch = Stopwatch.createStarted();
    Optional<String> saved = request.text("model");
    Model model =
        saved.isPresent()
            ? Model.load(new ByteArrayInputStream(saved.get().getBytes(UTF_8)))
            : Model.load(Path.of(request.required("file")));
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    model.save(text);
    Message reply =
        Message.of(Message.Status.DONE)
            .texts("terms", List.copyOf(model.coefficients().keySet()))
            .numbers("estimates", Doubles.toArray(model.coefficients().values()))
            .text("model", text.toString(UTF_8));
    return hold(
        new HeldFits.Held(model, Optional.empty(), List.of(), text.size()), watch, request, reply);
  }

  private Message hold(HeldFits.Held one, Stopwatch watch, Message request, Message reply) {
    return reply
        .text("key", held.hold(one, watch.elapsed(), request.firstArray("expected").isPresent()))
        .texts("columns", one.model().recipe().columns());
  }

  private Message with(Message request, Function<HeldFits.Held, Message> answer) {
    return held.get(request.required("key"))
        .map(answer)
        .orElseGet(() -> Message.of(Message.Status.FORGOTTEN));
  }

  Message infer(Message request) {
    return with(
        request,
        known -> {
          FittedModel fitted = known.whole();

          List<Coefficient> rows = fitted.coefficients(level(request));
          List<Significance> tests = fitted.significance();
          GoodnessOfFit goodness = fitted.goodness();
          return Message.of(Message.Status.DONE)
              .numbers("standard_errors", each(rows, Coefficient::standardError))
              .numbers("lower", each(rows, Coefficient::lower))
              .numbers("upper", each(rows, Coefficient::upper))
              .numbers("statistics", each(tests, Significance::statistic))
              .numbers("degrees_of_freedom", each(tests, Significance::degreesOfFreedom))
              .numbers("p_values", each(tests, Significance::pValue))
              .numbers("r_squared", goodness.rSquared())
              .numbers("adjusted_r_squared", goodness.adjustedRSquared())
              .numbers("scale", goodness.scale())
              .numbers(
                  "joint_test",
                  goodness
                      .slopes()
                      .map(Fits::numbers)
                      .orElseGet(() -> Vectors.filled(4, Double.NaN)))
              .text("inference", fitted.inferenceMethod())
              .text("summary", fitted.summary())
              .texts("warnings", Wording.of(known.laterWarnings()));
        });
  }

  Message covariance(Message request) {
    return with(
        request,
        known ->
            Message.of(Message.Status.DONE)
                .arrays("covariance", known.whole().covariance())
                .texts("warnings", Wording.of(known.laterWarnings())));
  }

  Message test(Message request) {
    return with(
        request,
        known -> {
          Hypothesis test = known.whole().test(request.required("hypothesis"));
          return Message.of(Message.Status.DONE)
              .numbers("test", numbers(test))
              .numbers(
                  "contrast",
                  test.estimate()
                      .map(
                          row ->
                              new double[] {
                                row.estimate(), row.standardError(), row.lower(), row.upper()
                              })
                      .orElseGet(() -> Vectors.filled(4, Double.NaN)))
              .texts("warnings", Wording.of(known.laterWarnings()));
        });
  }

  private static double[] numbers(Hypothesis test) {
    return new double[] {
      test.statistic(), test.restrictions(), test.degreesOfFreedom(), test.pValue()
    };
  }

  Message predict(Message request) {
    return with(
        request,
        known -> {
          Model model = known.model();
          Table table = new SentTable(request).table();
          Message reply =
              Message.of(Message.Status.DONE).numbers("predictions", model.predict(table));
          List<String> warnings = new ArrayList<>(model.recipe().warnings(table));
          request
              .text("interval")
              .map(kind -> intervals(model, table, kind, level(request)))
              .ifPresent(
                  ends -> {
                    reply.numbers("lower", ends.lower()).numbers("upper", ends.upper());
                    warnings.addAll(ends.warnings());
                    if (request.required("interval").equals("confidence")) {
                      warnings.addAll(known.laterWarnings());
                    }
                  });
          return reply.texts("warnings", Wording.of(warnings));
        });
  }

  private static Intervals intervals(Model model, Table table, String kind, double level) {
    return switch (kind) {
      case "confidence" -> model.confidenceIntervals(table, level);
      case "prediction" -> model.predictionIntervals(table, level);
      default ->
          throw Suggestions.unknown("kind of interval", kind, List.of("confidence", "prediction"));
    };
  }

  Message save(Message request) {
    return with(
        request,
        known -> {
          known.model().save(Path.of(request.required("file")));
          return Message.of(Message.Status.DONE);
        });
  }

  Message report(Message request) {
    return with(
        request,
        known -> {
          FitReport.write(known.whole(), Path.of(request.required("file")));
          return Message.of(Message.Status.DONE);
        });
  }

  private static double level(Message request) {
    return request.number("level").orElse(0.95);
  }

  private static <T> double[] each(List<T> rows, ToDoubleFunction<T> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
