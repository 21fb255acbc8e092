package org.robustls.bounds.spi;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import org.robustls.bounds.Bound;
import org.robustls.bounds.Constants;
import org.robustls.core.plugin.Kind;

/** A theorem about excess risk. Must be immutable, and must not grow with n or with ε. */
@FunctionalInterface
public interface RiskBound {
  /** The kind under which bounds are catalogued. */
  Kind<RiskBound> KIND = new Kind<>("bound", BoundProvider.class);

  /** What the theorem says for n rows and a chance ε of failure, with 0 &lt; ε &lt; 1. */
  Bound evaluate(Constants constants, long n, double epsilon);

  /** For a theorem known only up to constants: the same, with each of them set to {@code value}. */
  default Optional<RiskBound> withUnknownConstants(double value) {
    return Optional.empty();
  }

  /** The least n up to 10¹⁸ at which the theorem applies and gives at most {@code risk}. */
  default OptionalLong leastRows(Constants constants, double epsilon, double risk) {
    LongPredicate enough = n -> evaluate(constants, n, epsilon).value().orElse(Double.NaN) <= risk;
    long tooFew = 1;
    long ample = 1_000_000_000_000_000_000L;
    if (!enough.test(ample)) {
      return OptionalLong.empty();
    }
    while (ample - tooFew > 1) {
      long middle = tooFew + (ample - tooFew) / 2;
      if (enough.test(middle)) {
        ample = middle;
      } else {
        tooFew = middle;
      }
    }
    return OptionalLong.of(ample);
  }
}
