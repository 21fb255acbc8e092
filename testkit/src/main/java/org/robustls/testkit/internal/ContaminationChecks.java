package org.robustls.testkit.internal;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.robustls.core.DataSet;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.Risk;
import org.robustls.designs.spi.Contamination;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.Victim;
import org.robustls.noise.spi.NoiseModel;
import org.robustls.testkit.Contract;

/** The contract of a contamination. */
@AutoService(Contract.class)
@SuppressWarnings("rawtypes") // A service is named by its raw class.
public final class ContaminationChecks extends BuiltInContract<Contamination> {
  public ContaminationChecks() {
    super(Contamination.KIND);
  }

  @Override
  public void check(Contamination plugin, Plugins plugins, BiConsumer<String, Runnable> checks) {
    Risk risk =
        Risk.of(
            plugins.create(Design.KIND, "independent:d=4"),
            plugins.create(NoiseModel.KIND, "gaussian"));
    DataSet clean = risk.design().sample(200, risk.noise(), RandomStream.of(1));
    Supplier<Victim> spoilt =
        () -> {
          Victim victim = Victim.of(clean, risk, RandomStream.of(2));
          plugin.spoil(victim, RandomStream.of(3));
          return victim;
        };
    checks.accept(
        "is repeatable",
        () ->
            Requirements.require(
                Arrays.deepEquals(all(spoilt.get().data()), all(spoilt.get().data())),
                "two runs with one seed differ; draw only from the stream passed in"));
    checks.accept(
        "writes finite values",
        () ->
            Requirements.require(
                Arrays.stream(all(spoilt.get().data())).allMatch(Vectors::allFinite),
                "a value is NaN or infinite"));
    checks.accept(
        "changes only the rows that it takes",
        () -> {
          Victim victim = spoilt.get();
          Requirements.require(
              Arrays.deepEquals(
                  Vectors.gather(all(victim.data()), victim.cleanRows()),
                  Vectors.gather(all(clean), victim.cleanRows())),
              "a row that it did not take has changed");
        });
  }

  private static double[][] all(DataSet data) {
    return Vectors.append(data.columns(), data.response());
  }
}
