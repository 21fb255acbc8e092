package org.robustls.models;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.data.ModelMatrix;
import org.robustls.models.internal.Contrast;
import org.robustls.models.internal.Inference;
import org.robustls.models.internal.WaldInference;

/** The tests of one fit's terms and contrasts. */
record Hypotheses(ModelMatrix matrix, Inference inference, Set<Integer> unidentified) {
  Hypothesis of(String text) {
    Optional<List<Integer>> term = term(text);
    if (term.isPresent() && term.get().size() > 1) {
      return jointly(text, term.get());
    }
    Contrast contrast =
        term.map(
                one ->
                    new Contrast(
                        Vectors.generate(matrix.names().size(), j -> one.contains(j) ? 1 : 0), 0))
            .orElseGet(() -> Contrast.parse(text, matrix.names()));
    WaldInference.Interval interval =
        unidentified.stream().allMatch(j -> contrast.factors()[j] == 0)
            ? inference.of(contrast.factors(), contrast.constant())
            : WaldInference.Interval.NONE;
    double estimate =
        Vectors.dot(contrast.factors(), inference.subject().fit().coefficients())
            + contrast.constant();
    return new Hypothesis(
        text,
        Optional.of(
            new Coefficient(
                text, estimate, interval.standardError(), interval.lower(), interval.upper())),
        interval.statistic() * interval.statistic(),
        1,
        interval.degreesOfFreedom(),
        interval.pValue());
  }

  Hypothesis jointly(String name, List<Integer> coefficients) {
    WaldInference.Joint joint =
        Collections.disjoint(coefficients, unidentified)
                && !Double.isNaN(inference.of(coefficients.get(0)).standardError())
            ? inference.jointly(Ints.toArray(coefficients))
            : WaldInference.Joint.NONE;
    return new Hypothesis(
        name,
        Optional.empty(),
        joint.statistic(),
        coefficients.size(),
        joint.degreesOfFreedom(),
        joint.pValue());
  }

  /** The coefficients of the term so written, if there is one. */
  Optional<List<Integer>> term(String text) {
    return matrix.terms().entrySet().stream()
        .filter(entry -> termKey(entry.getKey()).equals(termKey(text)))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Spaces, factor() and the order of a product do not tell terms apart. */
  static List<String> termKey(String term) {
    return Splitter.on(':')
        .splitToStream(term.replaceAll("[\\s`]", ""))
        .map(part -> part.replaceAll("^(?:(?:as\\.)?factor\\(|relevel\\()+([^(),]*).*", "$1"))
        .sorted()
        .toList();
  }
}
