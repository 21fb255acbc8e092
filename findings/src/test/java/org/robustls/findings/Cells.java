package org.robustls.findings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Cells of a manifest, by what tells them apart. */
final class Cells {
  private Cells() {}

  static Manifest.Series series(String estimator) {
    return new Manifest.Series(estimator, "key-" + estimator, "");
  }

  static Manifest.Cell of(String design, String contamination, int n, String... estimators) {
    return new Manifest.Cell(
        "",
        design,
        "gaussian",
        n,
        3,
        0,
        "",
        contamination,
        false,
        4,
        0,
        Arrays.stream(estimators).map(Cells::series).toList(),
        List.of(),
        List.of());
  }

  static Manifest.Cell labelled(
      String scenario, String design, boolean population, double lambda, String constraint) {
    return new Manifest.Cell(
        scenario,
        design,
        "",
        20,
        3,
        lambda,
        constraint,
        "",
        population,
        4,
        0,
        List.of(series("ols")),
        List.of(),
        List.of());
  }

  static Manifest manifest(String suite, Manifest.Cell... cells) {
    return new Manifest(
        Manifest.VERSION,
        false,
        7,
        4,
        new Manifest.Environment("1", "code", Map.of(), "17", "os", "scalar"),
        "",
        Map.of(),
        List.of(),
        json(suite),
        List.of(cells));
  }

  static JsonNode json(String text) {
    try {
      return new ObjectMapper().readTree(text.replace('\'', '"'));
    } catch (IOException malformed) {
      throw new UncheckedIOException(malformed);
    }
  }
}
