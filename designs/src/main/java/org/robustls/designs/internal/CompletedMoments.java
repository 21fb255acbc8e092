package org.robustls.designs.internal;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Known;
import org.robustls.designs.spi.Moments;

/** What a design declares, completed from its table if it is one, or else from a large sample. */
public final class CompletedMoments implements Moments {
  private final Risk risk;
  private final Moments own;
  private final boolean table;
  private final Supplier<Moments> fallback;

  public CompletedMoments(Risk risk) {
    this.risk = risk;
    own = risk.design().moments(risk);
    table = risk.design().population().isPresent();
    fallback =
        Suppliers.memoize(
            () ->
                table
                    ? new TableLaw(risk, risk.design().population().orElseThrow())
                    : new SampledLaw(risk));
  }

  private <T> Optional<T> first(Function<Moments, Optional<T>> constant) {
    return constant.apply(own).or(() -> constant.apply(fallback.get()));
  }

  /** For what a sample cannot tell, so that none is drawn in vain. */
  private <T> Optional<T> proved(Function<Moments, Optional<T>> constant) {
    return table ? first(constant) : constant.apply(own);
  }

  @Override
  public Optional<Known> chi() {
    return first(Moments::chi);
  }

  @Override
  public Optional<Known> kappa() {
    return first(Moments::kappa);
  }

  @Override
  public Optional<Known> largestLeverage() {
    return first(Moments::largestLeverage);
  }

  @Override
  public Optional<Known> weightedLeverage() {
    return first(Moments::weightedLeverage);
  }

  @Override
  public boolean hasNormalFeatures() {
    return own.hasNormalFeatures();
  }

  @Override
  public boolean hasNoiseAsError() {
    return own.hasNoiseAsError();
  }

  @Override
  public boolean hasCentredError() {
    return own.hasCentredError() || (table && fallback.get().hasCentredError());
  }

  @Override
  public Optional<Known> noiseScale() {
    return own.noiseScale();
  }

  @Override
  public Optional<Known> errorFourthMoment() {
    return first(Moments::errorFourthMoment);
  }

  @Override
  public Optional<Known> weightedErrorFourthMoment() {
    return first(Moments::weightedErrorFourthMoment);
  }

  @Override
  public Optional<List<Known>> weightedErrors() {
    return first(Moments::weightedErrors);
  }

  @Override
  public Optional<Known> largestConditionalError() {
    return proved(Moments::largestConditionalError);
  }

  @Override
  public Optional<Known> exponentialMoment(double a) {
    return proved(moments -> moments.exponentialMoment(a));
  }

  @Override
  public Optional<double[]> shrinkage() {
    return proved(Moments::shrinkage)
        .or(() -> Optional.of(new Shrinkage(risk.gramRoot(), risk.lambda()).factors()));
  }

  @Override
  public Map<String, Known> others() {
    return table && own.others().isEmpty() ? fallback.get().others() : own.others();
  }
}
