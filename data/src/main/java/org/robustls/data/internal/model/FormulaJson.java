package org.robustls.data.internal.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.formula.Derived;
import org.robustls.data.internal.table.CellText;
import org.robustls.data.internal.table.Dialect;

/** A formula's fields in a saved model. They are a stored format: a change needs a new version. */
public final class FormulaJson {
  private static final Map<String, CellText.Mark> MARKS =
      Map.of(
          "point", CellText.Mark.POINT, "comma", CellText.Mark.COMMA, "none", CellText.Mark.NONE);

  private FormulaJson() {}

  public static ObjectNode write(Formula formula) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put("target", formula.target())
            .put("intercept", formula.intercept());
    formula.missing().forEach(root.putArray("missing")::add);
    write(formula.dialect(), root.putObject("reading"));
    ArrayNode terms = root.putArray("terms");
    formula.terms().forEach(term -> write(term, terms.addObject()));
    for (Derived column : formula.derived()) {
      column
          .constants()
          .forEach(
              root.withArrayProperty("derived")
                      .addObject()
                      .put("expression", column.name())
                      .putArray("constants")
                  ::add);
    }
    formula
        .compared()
        .forEach(
            (column, levels) ->
                levels.forEach(
                    root.withArrayProperty("compared")
                            .addObject()
                            .put("column", column)
                            .putArray("levels")
                        ::add));
    for (Alias alias : formula.aliases()) {
      alias
          .combination()
          .forEach(
              root.withArrayProperty("aliases")
                      .addObject()
                      .put("name", alias.name())
                      .putObject("combination")
                  ::put);
    }
    for (AbsorbedFactor factor : formula.absorbed().factors()) {
      ArrayNode columns = root.withArrayProperty("absorbed").addArray();
      for (int c = 0; c < factor.columns().size(); c++) {
        factor
            .values()
            .get(c)
            .forEach(
                columns.addObject().put("column", factor.columns().get(c)).putArray("levels")::add);
      }
    }
    formula
        .absorbed()
        .nullVector()
        .forEach(value -> root.withArrayProperty("null_vector").add(value));
    formula.offsets().forEach(name -> root.withArrayProperty("offsets").add(name));
    formula
        .ranges()
        .forEach(
            (column, span) ->
                root.withArrayProperty("ranges")
                    .addObject()
                    .put("column", column)
                    .put("least", span.least())
                    .put("most", span.most()));
    return root;
  }

  private static void write(Product term, ObjectNode node) {
    if (term.factors().size() == 1) {
      write(term.factors().get(0), node);
    } else {
      ArrayNode factors = node.put("type", "product").putArray("factors");
      term.factors().forEach(factor -> write(factor, factors.addObject()));
    }
  }

  private static void write(Dialect dialect, ObjectNode node) {
    node.put("delimiter", Objects.toString(dialect.delimiter(), ""))
        .put("encoding", Objects.toString(dialect.encoding(), ""))
        .put("sheet", Objects.toString(dialect.sheet(), ""))
        .put("header_line", dialect.headerLine())
        .put("stored_units", dialect.storedUnits());
    if (dialect.unnamedColumns() > 0) {
      node.put("unnamed_columns", dialect.unnamedColumns());
    }
    ArrayNode numbers = node.putArray("numbers");
    dialect
        .numbers()
        .forEach(
            (column, notation) ->
                numbers
                    .addObject()
                    .put("column", column)
                    .put("decimal", notation.decimal().name().toLowerCase(Locale.ROOT))
                    .put("unit", notation.unit()));
  }

  private static void write(Term term, ObjectNode node) {
    node.put("column", term.column());
    if (term instanceof Term.Powers powers) {
      node.put("type", "powers").put("degree", powers.degree()).put("origin", powers.origin());
    } else if (term instanceof Term.PowersThroughZero powers) {
      node.put("type", "powers-through-zero")
          .put("degree", powers.degree())
          .put("origin", powers.origin());
    } else if (term instanceof Term.Categories categories) {
      node.put("type", "categories").put("reference", categories.reference());
      categories.levels().forEach(node.putArray("levels")::add);
    } else if (term instanceof Term.Harmonics waves) {
      node.put("type", "fourier")
          .put("harmonics", waves.harmonics())
          .put("origin", waves.origin())
          .put("period", waves.period());
    } else if (term instanceof Term.Spline spline) {
      node.put("type", "spline").put("reference", spline.reference());
      spline.breakpoints().forEach(node.putArray("breakpoints")::add);
    }
  }

  /** Format 1 has no {@code reading}, and no {@code origin} in its powers. */
  public static Formula read(JsonNode root) {
    Formula formula =
        new Formula(
            text(root, "target"),
            flag(root, "intercept"),
            field(root, "terms", JsonNode::isArray)
                .valueStream()
                .map(FormulaJson::product)
                .toList(),
            optional(root, "derived").map(FormulaJson::derived).toList(),
            optional(root, "offsets").map(JsonNode::asText).toList(),
            optional(root, "ranges")
                .collect(
                    Collectors.toMap(
                        node -> text(node, "column"),
                        node -> new FittedRanges.Span(number(node, "least"), number(node, "most")),
                        (first, second) -> first,
                        TreeMap::new)),
            words(root, "missing"),
            root.has("reading") ? dialect(root.get("reading")) : Dialect.UNRECORDED,
            optional(root, "compared")
                .collect(
                    Collectors.toMap(
                        node -> text(node, "column"),
                        node -> words(node, "levels"),
                        (first, second) -> first,
                        TreeMap::new)),
            List.of(),
            new Absorbed(
                optional(root, "absorbed").map(FormulaJson::absorbed).toList(),
                optional(root, "null_vector").map(JsonNode::asDouble).toList()));
    formula.requireSensibleNames();
    field(
        root,
        "null_vector",
        list ->
            list.isMissingNode()
                || (list.size() == formula.allNames().size() + formula.absorbed().size()
                    && list.valueStream().allMatch(JsonNode::isNumber)));
    Set<String> names = Set.copyOf(formula.allNames());
    Set<String> features =
        formula.allNames().stream().skip(formula.intercept() ? 1 : 0).collect(Collectors.toSet());
    return formula.without(
        optional(root, "aliases").map(node -> alias(node, names, features)).toList());
  }

  private static AbsorbedFactor absorbed(JsonNode columns) {
    int size = field(columns.path(0), "levels", levels -> !levels.isEmpty()).size();
    columns.forEach(column -> field(column, "levels", levels -> levels.size() == size));
    return new AbsorbedFactor(
        columns.valueStream().map(column -> text(column, "column")).toList(),
        columns.valueStream().map(column -> words(column, "levels")).toList());
  }

  private static Alias alias(JsonNode node, Set<String> names, Set<String> features) {
    JsonNode factors =
        field(
            node,
            "combination",
            value ->
                value.isObject()
                    && value.propertyStream().allMatch(entry -> names.contains(entry.getKey())));
    Map<String, Double> combination = new LinkedHashMap<>();
    factors.fieldNames().forEachRemaining(name -> combination.put(name, number(factors, name)));
    return new Alias(
        field(node, "name", name -> features.contains(name.asText())).asText(), combination);
  }

  private static Dialect dialect(JsonNode node) {
    Map<String, Dialect.Notation> numbers = new TreeMap<>();
    for (JsonNode entry : field(node, "numbers", JsonNode::isArray)) {
      String mark = field(entry, "decimal", value -> MARKS.containsKey(value.asText())).asText();
      numbers.put(
          text(entry, "column"),
          new Dialect.Notation(requireNonNull(MARKS.get(mark)), text(entry, "unit")));
    }
    String delimiter =
        field(
                node,
                "delimiter",
                value -> value.isTextual() && value.asText().matches("[^\"\\r\\n]?"))
            .asText();
    String encoding = text(node, "encoding");
    String sheet = text(node, "sheet");
    return new Dialect(
        delimiter.isEmpty() ? null : delimiter.charAt(0),
        encoding.isEmpty() ? null : Dialect.charset(encoding),
        sheet.isEmpty() ? null : sheet,
        field(node, "header_line", value -> value.isInt() && value.asInt() >= 0).asInt(),
        field(
                node,
                "unnamed_columns",
                value -> value.isMissingNode() || (value.isInt() && value.asInt() > 0))
            .asInt(),
        numbers,
        node.path("stored_units").asBoolean(true));
  }

  private static Stream<JsonNode> optional(JsonNode root, String list) {
    return field(root, list, value -> value.isMissingNode() || value.isArray()).valueStream();
  }

  private static Derived derived(JsonNode node) {
    return Derived.parse(
        text(node, "expression"),
        field(
                node,
                "constants",
                list -> list.isArray() && list.valueStream().allMatch(JsonNode::isNumber))
            .valueStream()
            .map(JsonNode::asDouble)
            .toList());
  }

  private static Product product(JsonNode node) {
    if (!text(node, "type").equals("product")) {
      return new Product(term(node));
    }
    List<Term> factors =
        field(node, "factors", list -> list.isArray() && !list.isEmpty())
            .valueStream()
            .map(FormulaJson::term)
            .toList();
    return new Product(
        factors.stream().map(Term::column).collect(Collectors.joining(":")), factors);
  }

  private static Term term(JsonNode node) {
    String column = text(node, "column");
    return switch (text(node, "type")) {
      case "powers" ->
          new Term.Powers(
              column, count(node, "degree"), node.has("origin") ? number(node, "origin") : 0);
      case "powers-through-zero" ->
          new Term.PowersThroughZero(column, count(node, "degree"), number(node, "origin"));
      case "categories" -> {
        field(node, "levels", levels -> !levels.isEmpty());
        yield new Term.Categories(column, words(node, "levels"), flag(node, "reference"));
      }
      case "fourier" ->
          new Term.Harmonics(
              column,
              count(node, "harmonics"),
              number(node, "origin"),
              field(node, "period", value -> value.asDouble() > 0).asDouble());
      case "spline" ->
          new Term.Spline(
              column,
              field(node, "breakpoints", FormulaJson::isIncreasing)
                  .valueStream()
                  .map(JsonNode::asDouble)
                  .toList(),
              flag(node, "reference"));
      default ->
          throw new InvalidInputException(
              "the model has a term of unknown type " + Text.shorten(node.path("type").toString()));
    };
  }

  private static boolean isIncreasing(JsonNode list) {
    return list.isArray()
        && list.size() > 1
        && list.valueStream().allMatch(JsonNode::isNumber)
        && IntStream.range(1, list.size())
            .allMatch(k -> list.path(k - 1).asDouble() < list.path(k).asDouble());
  }

  private static JsonNode field(JsonNode node, String name, Predicate<JsonNode> valid) {
    if (!valid.test(node.path(name))) {
      throw new InvalidInputException(
          "the model is damaged: '" + Text.shorten(name) + "' is missing or wrong");
    }
    return node.path(name);
  }

  private static String text(JsonNode node, String name) {
    return field(node, name, JsonNode::isTextual).asText();
  }

  private static boolean flag(JsonNode node, String name) {
    return field(node, name, JsonNode::isBoolean).asBoolean();
  }

  private static double number(JsonNode node, String name) {
    return field(node, name, value -> value.isNumber() && Double.isFinite(value.asDouble()))
        .asDouble();
  }

  private static int count(JsonNode node, String name) {
    return field(
            node,
            name,
            value ->
                value.isInt() && value.asInt() > 0 && value.asInt() <= DataSet.MAX_DENSE_DIMENSION)
        .asInt();
  }

  private static List<String> words(JsonNode node, String name) {
    return field(node, name, JsonNode::isArray).valueStream().map(JsonNode::asText).toList();
  }
}
