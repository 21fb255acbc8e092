package org.robustls.experiments.internal.suite;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.robustls.core.InvalidInputException;
import org.robustls.findings.FigureRequest;
import org.robustls.findings.Manifest;
import org.robustls.findings.TableRequest;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/**
 * A suite with its grids expanded. The base is the folder of its files, or empty for a bundled
 * suite. With a precision above zero, the replications are a cap.
 */
public record SuiteDefinition(
    String name,
    long seed,
    int replications,
    double precision,
    String baseline,
    double timeLimit,
    boolean published,
    String base,
    List<CellDefinition> cells,
    Requests requests) {
  /** What its report is to show. The extent is brief, full, or empty for the default. */
  public record Requests(List<FigureRequest> figures, List<TableRequest> tables, String extent) {
    public static final Requests NONE = new Requests(List.of(), List.of(), "");
  }

  public static final int MOST_REPLICATIONS = Manifest.MOST_REPLICATIONS;
  public static final double USUAL_TIME_LIMIT = 600;

  public SuiteDefinition {
    if (replications < 1 || replications > MOST_REPLICATIONS) {
      throw new InvalidInputException(
          "replications must be from 1 to " + MOST_REPLICATIONS + ", not " + replications);
    }
    if (!(timeLimit > 0 && timeLimit <= 1e9)) {
      throw new InvalidInputException(
          "the time limit must be a positive number of seconds, not " + timeLimit);
    }
  }

  public SuiteDefinition with(long otherSeed, int otherReplications, double otherLimit) {
    return new SuiteDefinition(
        name,
        otherSeed,
        otherReplications,
        precision,
        baseline,
        otherLimit,
        published,
        base,
        cells,
        requests);
  }

  /** In the suite format itself, since JSON is YAML: saved to a file, it runs again. */
  public ObjectNode toJson() {
    ObjectNode root =
        new ObjectMapper()
            .createObjectNode()
            .put("name", name)
            .put("seed", seed)
            .put(precision > 0 ? "max-replications" : "replications", replications)
            .put("time-limit", timeLimit)
            .put("published", published);
    if (!baseline.isEmpty()) {
      root.put("baseline", baseline);
    }
    if (precision > 0) {
      root.put("precision", precision);
    }
    requests.figures.forEach(figure -> figure.writeTo(root.withArray("figures").addObject()));
    requests.tables.forEach(table -> table.writeTo(root.withArray("tables").addObject()));
    if (!requests.extent.isEmpty()) {
      root.put("report", requests.extent);
    }
    ArrayNode scenarios = root.putArray("scenarios");
    for (CellDefinition cell : cells) {
      ObjectNode node =
          scenarios
              .addObject()
              .put("label", cell.label())
              .put("design", cell.design())
              .put("n", cell.n());
      cell.axes()
          .forEach((name, label) -> node.withObjectProperty("vary").putObject(name).put(label, ""));
      if (!cell.noise().isEmpty()) {
        node.put("noise", cell.noise());
      }
      if (cell.lambda() > 0) {
        node.put("lambda", cell.lambda());
      }
      if (!cell.constraint().isEmpty()) {
        node.put("constraint", cell.constraint());
      }
      cell.study().estimators().stream()
          .map(LocatedSpec::spec)
          .forEach(node.putArray("estimators")::add);
      if (!cell.contamination().isEmpty()) {
        node.put("contamination", cell.contamination());
      }
      cell.study().metrics().forEach(metric -> node.withArray("metrics").add(metric.spec()));
      if (cell.study().coefficients()) {
        node.put("coefficients", true);
      }
      if (!cell.study().bounds().isEmpty()) {
        cell.study().bounds().stream().map(LocatedSpec::spec).forEach(node.putArray("bounds")::add);
        cell.study().epsilons().forEach(node.putArray("epsilon")::add);
      }
    }
    return root;
  }

  /** The same, for people to read and change. */
  public String toYaml() {
    DumperOptions options = new DumperOptions();
    options.setSplitLines(false);
    return new Yaml(options).dump(new ObjectMapper().convertValue(toJson(), Object.class));
  }

  public SuiteDefinition withCells(List<CellDefinition> others) {
    return new SuiteDefinition(
        name,
        seed,
        replications,
        precision,
        baseline,
        timeLimit,
        published,
        base,
        others,
        requests);
  }
}
