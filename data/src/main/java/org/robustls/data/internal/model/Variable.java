package org.robustls.data.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.robustls.core.support.formula.Node;
import org.robustls.core.support.formula.Parser;
import org.robustls.core.support.formula.Source;
import org.robustls.data.internal.formula.Arithmetic;

/**
 * One variable of a formula: a column or an expression, which may be taken as categories or
 * expanded.
 *
 * @param expansion empty, or one of {@code factor}, {@code poly}, {@code spline} and {@code
 *     fourier}
 * @param arguments the numbers of an expansion, or a factor's reference level if one is given
 */
record Variable(Node written, Node values, String expansion, List<String> arguments) {
  private static final String FACTOR = "factor";

  /** The functions that take their argument as categories. */
  static final Set<String> OF_CATEGORIES = Set.of(FACTOR, "as.factor", "C", "relevel");

  static Variable of(Node node, Source source) {
    if (node instanceof Node.Call call) {
      if (OF_CATEGORIES.contains(call.function())) {
        return factor(call, source);
      }
      if (FeatureRequest.EXPANSIONS.contains(call.function())) {
        return expanded(call, source);
      }
    }
    Arithmetic.check(node, source);
    return new Variable(node, node, isCondition(node) ? FACTOR : "", List.of());
  }

  private static boolean isCondition(Node node) {
    if (node instanceof Node.Call call && Set.of("", "I").contains(call.function())) {
      return isCondition(call.parts().get(0));
    }
    return node instanceof Node.Not
        || (node instanceof Node.Chain chain
            && (Parser.COMPARISONS.contains(chain.operators().get(0))
                || Set.of("&", "|", Parser.IN).contains(chain.operators().get(0))));
  }

  private static Variable factor(Node.Call call, Source source) {
    Variable inner = of(call.parts().get(0), source);
    List<String> reference = inner.arguments;
    if (!inner.expansion.isEmpty() && !inner.isFactor()) {
      throw source.mistake(
          inner.written.at(), inner.expansion + "() cannot be taken as categories");
    }
    for (int k = 1; k < call.parts().size(); k++) {
      Node level = call.parts().get(k);
      if (k > 1
          || !Set.of("", "ref").contains(call.keys().get(k))
          || level.parts().size() > (level instanceof Node.Signed ? 1 : 0)) {
        throw source.mistake(level.at(), "write factor(COLUMN) or factor(COLUMN, ref=\"LEVEL\")");
      }
      reference =
          List.of(
              level instanceof Node.Quoted quoted
                  ? quoted.text()
                  : level instanceof Node.Name name ? name.name() : level.toString());
    }
    return new Variable(call, inner.values, FACTOR, reference);
  }

  private static Variable expanded(Node.Call call, Source source) {
    Arithmetic.check(call.parts().get(0), source);
    List<String> numbers = new ArrayList<>();
    for (int k = 1; k < call.parts().size(); k++) {
      String key = call.keys().get(k);
      // Our powers are always raw.
      if (!(key + "=" + call.parts().get(k)).equals("raw=TRUE")) {
        boolean expected =
            key.isEmpty()
                || (numbers.isEmpty() ? Set.of("degree", "df", "harmonics") : Set.of("period"))
                    .contains(key);
        if (!expected || !(call.parts().get(k) instanceof Node.Literal)) {
          throw source.mistake(call.parts().get(k).at(), FeatureRequest.USAGE);
        }
        numbers.add(call.parts().get(k).toString());
      }
    }
    if (numbers.isEmpty() || numbers.size() > (call.function().equals("fourier") ? 2 : 1)) {
      throw source.mistake(call.at(), FeatureRequest.USAGE);
    }
    return new Variable(call, call.parts().get(0), call.function(), numbers);
  }

  boolean isFactor() {
    return expansion.equals(FACTOR);
  }
}
