package org.robustls.data.internal.model;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.robustls.core.support.formula.Node;
import org.robustls.core.support.formula.Parser;
import org.robustls.core.support.formula.Source;
import org.robustls.core.support.text.Suggestions;
import org.robustls.core.support.text.Text;
import org.robustls.data.internal.formula.Arithmetic;
import org.robustls.data.internal.formula.Derived;
import org.robustls.data.internal.formula.Expansion;
import org.robustls.data.internal.formula.Membership;
import org.robustls.data.internal.table.Cells;
import org.robustls.data.internal.table.Column;
import org.robustls.data.internal.table.Rows;

/** A model written as a formula, with R's coding of categories. */
public final class FormulaPlan implements ModelPlan {
  private final Parser.Sides sides;
  private final Source source;
  private final Cells cells;
  private final List<String> warnings;
  private final Expansion expansion;
  private final Map<Integer, Variable> variables = new TreeMap<>();
  private final Map<String, Derived> derived = new LinkedHashMap<>();

  /** A dot leaves out the reserved columns. Warnings are added to the list. */
  public FormulaPlan(
      Parser.Sides written, Cells cells, Set<String> reserved, List<String> warnings) {
    sides =
        new Parser.Sides(
            written.source(),
            withTruths(written.response(), cells),
            withTruths(written.terms(), cells),
            written.absorbed());
    this.cells = cells;
    this.warnings = warnings;
    source = sides.source();
    if (sides.response() instanceof Node.Chain
        || sides.response() instanceof Node.Not
        || sides.response() instanceof Node.Literal) {
      throw source.mistake(
          sides.response().at(),
          "the response must be one column or function; put arithmetic inside I()");
    }
    Arithmetic.check(sides.response(), source);
    Set<String> outside = new HashSet<>(reserved);
    sides.response().names().forEach(name -> outside.add(column(name).name()));
    for (Node.Name name : Iterables.concat(sides.absorbed())) {
      if (name(name).equals(name(sides.response()))) {
        throw source.mistake(name.at(), "the response cannot also be a fixed effect");
      }
    }
    sides.absorbed().forEach(effect -> effect.forEach(name -> outside.add(name(name))));
    requireColumns(sides.terms());
    expansion = new Expansion(sides, Suppliers.memoize(() -> rest(outside)), this::name);
    expansion.offsets().forEach(offset -> Arithmetic.check(offset, source));
    expansion.terms().stream()
        .flatMapToInt(BitSet::stream)
        .distinct()
        .forEach(number -> variables.put(number, Variable.of(expansion.variable(number), source)));
    for (Variable variable : variables.values()) {
      if (name(variable.values()).equals(name(sides.response()))) {
        throw source.mistake(variable.written().at(), "the response cannot also be a term");
      }
    }
    warnOfIdlePowers(sides.terms());
    Stream.concat(Stream.of(sides.response()), variables.values().stream().map(Variable::values))
        .flatMap(Membership::within)
        .forEach(this::warnOfAbsentWords);
  }

  /** Where a value is expected, T is TRUE unless a column has exactly that name. */
  private static Node withTruths(Node node, Cells cells) {
    boolean compared =
        node instanceof Node.Chain chain && Set.of("==", "!=").contains(chain.operators().get(0));
    return node.withParts(
        part -> {
          if (!(part instanceof Node.Name name) || name.asTruth().isEmpty()) {
            return withTruths(part, cells);
          }
          boolean column = cells.names().contains(name.name());
          boolean value =
              compared || (node instanceof Node.Call call && call.function().equals("c"));
          return column || !value ? part : name.asTruth().orElseThrow();
        });
  }

  /** A call's later arguments may be words, such as a reference level. */
  private void requireColumns(Node node) {
    if (node instanceof Node.Name name) {
      column(name);
    }
    List<Node> parts = node.parts();
    for (int k = 0; k < parts.size(); k++) {
      if (k == 0 || !(node instanceof Node.Call && parts.get(k) instanceof Node.Name)) {
        requireColumns(parts.get(k));
      }
    }
  }

  private void warnOfAbsentWords(Membership test) {
    if (test.subject() instanceof Node.Name name) {
      Column column = column(name);
      test.absentFrom(column)
          .forEach(
              word ->
                  warnings.add(
                      "no row of '"
                          + Text.shorten(column.name())
                          + "' is '"
                          + Text.shorten(word)
                          + "'. "
                          + Suggestions.hint(
                              word, column.levels().stream().map(Text::shorten).toList())));
    }
  }

  /** The columns that a formula uses only as categories, which may then be very many. */
  public static List<String> factors(Parser.Sides sides) {
    Set<Node.Name> labels = new LinkedHashSet<>();
    addFactors(sides.terms(), labels);
    sides.absorbed().forEach(labels::addAll);
    Set<String> numeric =
        Stream.concat(sides.response().names(), sides.terms().names())
            .filter(name -> !labels.contains(name))
            .map(name -> Cells.key(name.name()))
            .collect(Collectors.toSet());
    return labels.stream()
        .map(Node.Name::name)
        .filter(name -> !numeric.contains(Cells.key(name)))
        .toList();
  }

  private static void addFactors(Node node, Set<Node.Name> labels) {
    Membership.of(node).flatMap(Membership::worded).ifPresent(labels::add);
    if (node instanceof Node.Call call
        && Variable.OF_CATEGORIES.contains(call.function())
        && call.parts().get(0) instanceof Node.Name name) {
      labels.add(name);
    }
    node.parts().forEach(part -> addFactors(part, labels));
  }

  private List<String> rest(Set<String> outside) {
    Set<String> named =
        sides.terms().names().map(name -> Cells.key(name.name())).collect(Collectors.toSet());
    return cells.columns().stream()
        .filter(column -> !outside.contains(column.name()))
        .filter(
            column ->
                named.contains(Cells.key(column.name()))
                    || FeatureList.isSuitable(column, warnings))
        .map(Column::name)
        .toList();
  }

  private void warnOfIdlePowers(Node node) {
    if (node instanceof Node.Chain chain
        && chain.operators().contains("^")
        && chain.parts().get(0) instanceof Node.Name base) {
      warnings.add(
          "as in R, "
              + Text.shorten(node.toString())
              + " in a formula is just "
              + Text.shorten(base.name())
              + "; for the power, write I("
              + Text.shorten(node.toString())
              + ")");
    } else if (!(node instanceof Node.Call call) || call.function().isEmpty()) {
      node.parts().forEach(this::warnOfIdlePowers);
    }
  }

  private Column column(Node.Name name) {
    return source.at(name, () -> cells.column(name.name()));
  }

  private String name(Node node) {
    return node instanceof Node.Name name ? column(name).name() : node.toString();
  }

  @Override
  public List<Column> inputs() {
    List<Column> inputs = new ArrayList<>();
    Consumer<Node> numbers =
        node -> {
          Set<Node.Name> numeric = Membership.numericNames(node).collect(Collectors.toSet());
          node.names()
              .forEach(
                  name ->
                      inputs.add(
                          source.at(
                              name,
                              numeric.contains(name)
                                  ? column(name)::asNumbers
                                  : column(name)::usable)));
        };
    numbers.accept(sides.response());
    expansion.offsets().forEach(numbers);
    for (Variable variable : variables.values()) {
      if (variable.values() instanceof Node.Name name
          && (variable.isFactor() || variable.expansion().isEmpty())) {
        inputs.add(source.at(name, column(name)::usable));
      } else {
        numbers.accept(variable.values());
      }
    }
    return inputs;
  }

  @Override
  public List<List<Column>> absorbed() {
    Map<Set<String>, List<Column>> distinct = new LinkedHashMap<>();
    for (List<Node.Name> effect : sides.absorbed()) {
      distinct.putIfAbsent(
          effect.stream().map(this::name).collect(Collectors.toSet()),
          effect.stream().map(name -> source.at(name, column(name)::usable)).distinct().toList());
    }
    return List.copyOf(distinct.values());
  }

  @Override
  public Optional<String> features() {
    return Optional.empty();
  }

  @Override
  public Layout layout(Rows rows) {
    Column response = values(sides.response(), rows).asNumbers();
    derived.clear();
    List<String> offsets =
        expansion.offsets().stream().map(offset -> values(offset, rows).name()).toList();
    Map<Integer, FeatureRequest> requests = new HashMap<>();
    variables.forEach((number, variable) -> requests.put(number, request(variable, rows)));
    Map<List<Object>, Term> made = new HashMap<>();
    boolean hasConstant = expansion.intercept() || !sides.absorbed().isEmpty();
    List<Product> products = new ArrayList<>();
    for (int t = 0; t < expansion.terms().size(); t++) {
      List<Term> factors = new ArrayList<>();
      List<String> labels = new ArrayList<>();
      for (int number : expansion.terms().get(t).stream().toArray()) {
        FeatureRequest request = requireNonNull(requests.get(number));
        Variable variable = requireNonNull(variables.get(number));
        boolean categories = request.column().type() == Column.Type.CATEGORICAL;
        // Without an intercept, the first category in the model keeps all its levels.
        boolean margin = expansion.hasMargin(t, number) && hasConstant;
        hasConstant |= categories;
        factors.add(
            made.computeIfAbsent(
                List.of(number, margin), unused -> term(variable, request, rows, margin)));
        labels.add(name(variable.written()));
      }
      products.add(new Product(String.join(":", labels), factors));
    }
    return new Layout(
        response,
        expansion.intercept() && sides.absorbed().isEmpty(),
        products,
        List.copyOf(derived.values()),
        offsets);
  }

  private Column values(Node node, Rows rows) {
    return node instanceof Node.Name name
        ? column(name)
        : derived
            .computeIfAbsent(node.toString(), unused -> Derived.fitted(node, cells, rows))
            .on(cells, rows.used());
  }

  private FeatureRequest request(Variable variable, Rows rows) {
    Column column = values(variable.values(), rows);
    if (variable.isFactor()) {
      return new FeatureRequest(source.at(variable.written(), column::asCategories), "", List.of());
    }
    if (variable.expansion().isEmpty() && column.origin() == Column.Origin.LABELS) {
      throw source.mistake(variable.written().at(), FeatureList.doubt(column));
    }
    return new FeatureRequest(
        variable.expansion().isEmpty() ? column : column.asNumbers(),
        variable.expansion(),
        variable.arguments());
  }

  private Term term(Variable variable, FeatureRequest request, Rows rows, boolean margin) {
    boolean categories = request.column().type() == Column.Type.CATEGORICAL;
    Term term =
        source.at(
            variable.written(),
            () -> {
              Term plain = request.term(rows, margin || !categories, margin);
              return plain instanceof Term.Categories all && !variable.arguments().isEmpty()
                  ? all.withReference(variable.arguments().get(0))
                  : plain;
            });
    request.remark(term).filter(remark -> !warnings.contains(remark)).ifPresent(warnings::add);
    return term;
  }
}
