package org.robustls.data.internal.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.robustls.core.DataSet;
import org.robustls.core.support.formula.Node;
import org.robustls.core.support.formula.Parser;
import org.robustls.core.support.formula.Source;

/**
 * The right side of a formula multiplied out, by Wilkinson and Rogers's rules as R has them. A term
 * is a set of variables, which are numbered as they first appear.
 */
public final class Expansion {
  private final Source source;
  private final Supplier<List<String>> rest;
  private final Function<Node, String> naming;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Node> variables = new ArrayList<>();
  private final Map<String, Node> offsets = new LinkedHashMap<>();
  private final List<BitSet> terms;
  private boolean intercept = true;

  /**
   * {@code rest} gives the columns that a dot stands for; variables that are named alike are one.
   */
  public Expansion(Parser.Sides sides, Supplier<List<String>> rest, Function<Node, String> naming) {
    source = sides.source();
    this.rest = rest;
    this.naming = naming;
    terms =
        expand(sides.terms(), Place.ADDED).stream()
            .sorted(Comparator.comparingInt(BitSet::cardinality))
            .toList();
  }

  /** The intercept and offsets can only be added or taken away, never multiplied. */
  private enum Place {
    ADDED,
    REMOVED,
    IN_PRODUCT;

    Place negated() {
      return this == IN_PRODUCT ? this : this == ADDED ? REMOVED : ADDED;
    }
  }

  /** Main effects first, then pairs, and so on. */
  public List<BitSet> terms() {
    return terms;
  }

  public Node variable(int number) {
    return variables.get(number);
  }

  public List<Node> offsets() {
    return List.copyOf(offsets.values());
  }

  public boolean intercept() {
    return intercept;
  }

  /**
   * Whether a category in a term drops its reference level: it does if the term without it is
   * empty, or lies within an earlier term.
   */
  public boolean hasMargin(int term, int variable) {
    BitSet margin = (BitSet) terms.get(term).clone();
    margin.clear(variable);
    return margin.isEmpty()
        || terms.subList(0, term).stream()
            .anyMatch(earlier -> margin.stream().allMatch(earlier::get));
  }

  private Set<BitSet> expand(Node node, Place place) {
    if (node instanceof Node.Chain chain) {
      return switch (chain.operators().get(0)) {
        case "+", "-" -> sum(chain, place);
        case "^" -> power(chain);
        case "*", "/", ":" -> product(chain);
        case Parser.IN -> {
          Node list = chain.parts().get(1);
          if (list instanceof Node.Quoted
              || (list instanceof Node.Call call && call.function().equals("c"))) {
            throw source.mistake(node.at(), "put a comparison inside I()");
          }
          yield product(chain);
        }
        case "|" ->
            throw source.mistake(
                chain.parts().get(1).at(),
                "there are no random effects; write fixed effects as y ~ x | firm, and for clusters"
                    + " see --cluster");
        default -> throw source.mistake(node.at(), "put a comparison inside I()");
      };
    }
    if (node instanceof Node.Not) {
      throw source.mistake(node.at(), "put a condition inside I()");
    }
    if (node instanceof Node.Signed signed) {
      Set<BitSet> operand = expand(signed.operand(), signed.minus() ? place.negated() : place);
      return signed.minus() ? Set.of() : operand;
    }
    if (node instanceof Node.Literal number) {
      if (place == Place.IN_PRODUCT || !Set.of("0", "1").contains(number.text())) {
        throw source.mistake(
            node.at(),
            "a number here can only be an added 1 or 0, for the intercept; put arithmetic inside"
                + " I()");
      }
      intercept = (number.value() == 1) == (place == Place.ADDED);
      return Set.of();
    }
    if (node instanceof Node.Rest) {
      Set<BitSet> all = new LinkedHashSet<>();
      rest.get().forEach(name -> all.add(single(new Node.Name(node.at(), name))));
      return all;
    }
    if (node instanceof Node.Call call && call.function().isEmpty()) {
      return expand(call.parts().get(0), place);
    }
    if (node instanceof Node.Call call && call.function().equals("offset")) {
      if (place != Place.ADDED || call.parts().size() != 1) {
        throw source.mistake(node.at(), "an offset has one argument, and can only be added");
      }
      offsets.put(naming.apply(call.parts().get(0)), call.parts().get(0));
      return Set.of();
    }
    return Set.of(single(node));
  }

  private BitSet single(Node variable) {
    String name = naming.apply(variable);
    if (!numbers.containsKey(name)) {
      numbers.put(name, variables.size());
      variables.add(variable);
    }
    BitSet term = new BitSet();
    term.set(numbers.getOrDefault(name, 0));
    return term;
  }

  private Set<BitSet> sum(Node.Chain chain, Place place) {
    Set<BitSet> all = new LinkedHashSet<>(expand(chain.parts().get(0), place));
    for (int k = 1; k < chain.parts().size(); k++) {
      if (chain.operators().get(k - 1).equals("+")) {
        all.addAll(expand(chain.parts().get(k), place));
      } else {
        all.removeAll(expand(chain.parts().get(k), place.negated()));
      }
    }
    return all;
  }

  private Set<BitSet> product(Node.Chain chain) {
    Set<BitSet> left = expand(chain.parts().get(0), Place.IN_PRODUCT);
    for (int k = 1; k < chain.parts().size(); k++) {
      Set<BitSet> right = expand(chain.parts().get(k), Place.IN_PRODUCT);
      Set<BitSet> all = new LinkedHashSet<>();
      switch (chain.operators().get(k - 1)) {
        case ":" -> all.addAll(crossed(left, right, chain));
        case Parser.IN -> {
          BitSet outer = new BitSet();
          right.forEach(outer::or);
          all.addAll(crossed(left, Set.of(outer), chain));
        }
        case "*" -> {
          all.addAll(left);
          all.addAll(right);
          all.addAll(crossed(left, right, chain));
        }
        default -> {
          BitSet outer = new BitSet();
          left.forEach(outer::or);
          all.addAll(left);
          all.addAll(crossed(Set.of(outer), right, chain));
        }
      }
      left = all;
    }
    return left;
  }

  private Set<BitSet> power(Node.Chain chain) {
    Set<BitSet> base = expand(chain.parts().get(0), Place.IN_PRODUCT);
    if (!(chain.parts().get(1) instanceof Node.Literal power)
        || !power.text().matches("[1-9]\\d?")) {
      throw source.mistake(
          chain.parts().get(1).at(),
          "the power of a sum of terms must be a whole number from 1 to 99");
    }
    Set<BitSet> all = base;
    for (int k = 1; k < Math.min(power.value(), base.size()); k++) {
      all = crossed(base, all, chain);
    }
    return all;
  }

  private Set<BitSet> crossed(Set<BitSet> left, Set<BitSet> right, Node where) {
    Set<BitSet> all = new LinkedHashSet<>();
    for (BitSet first : left) {
      for (BitSet second : right) {
        BitSet both = (BitSet) first.clone();
        both.or(second);
        all.add(both);
      }
      if (all.size() > DataSet.MAX_DENSE_DIMENSION) {
        throw source.mistake(
            where.at(), "this gives more terms than the limit of " + DataSet.MAX_DENSE_DIMENSION);
      }
    }
    return all;
  }
}
