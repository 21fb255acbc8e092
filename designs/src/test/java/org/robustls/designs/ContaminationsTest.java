package org.robustls.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.robustls.core.DataSet;
import org.robustls.core.InvalidInputException;
import org.robustls.core.RandomStream;
import org.robustls.core.plugin.Plugins;
import org.robustls.core.support.arrays.Vectors;
import org.robustls.designs.spi.Contamination;
import org.robustls.designs.spi.Design;
import org.robustls.designs.spi.Victim;
import org.robustls.noise.spi.NoiseModel;

class ContaminationsTest {
  private static final Plugins PLUGINS = Plugins.load();
  private static final Risk RISK =
      Risk.of(
          PLUGINS.create(Design.KIND, "independent:d=3,theta=2"),
          PLUGINS.create(NoiseModel.KIND, "gaussian"));
  private static final DataSet CLEAN = RISK.design().sample(40, RISK.noise(), RandomStream.of(1));

  private static Victim spoilt(String spec) {
    Victim victim = Victim.of(CLEAN, RISK, RandomStream.of(2));
    PLUGINS.create(Contamination.KIND, spec).spoil(victim, RandomStream.of(3));
    return victim;
  }

  private static double[] row(DataSet data, int i) {
    return Vectors.row(Vectors.append(data.columns(), data.response()), i, new double[4]);
  }

  private static int[] changed(Victim victim) {
    return Vectors.where(40, i -> !Arrays.equals(row(victim.data(), i), row(CLEAN, i)));
  }

  @Test
  void aPointSparesTheInterceptAndWhatIsNotGiven() {
    Victim both = spoilt("point:x=5/6,y=7");
    assertThat(changed(both)).hasSize(4).doesNotContain(both.cleanRows());
    int first = changed(both)[0];
    assertThat(row(both.data(), first)).containsExactly(1, 5, 6, 7);
    assertThat(row(spoilt("point:x=5").data(), first))
        .containsExactly(1, 5, 5, CLEAN.response()[first]);
    assertThat(row(spoilt("point:y=7").data(), first))
        .containsExactly(1, CLEAN.column(1)[first], CLEAN.column(2)[first], 7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"gross:size=50|0|50", "leverage:distance=3,tilt=-10|3|-24"})
  void eachRowThatIsTakenMovesAsStated(String spec, double across, double up) {
    Victim victim = spoilt(spec);
    assertThat(changed(victim)).hasSize(4);
    for (int i : changed(victim)) {
      assertThat(Vectors.minus(row(victim.data(), i), row(CLEAN, i)))
          .containsExactly(new double[] {0, across, 0, up}, within(1e-12));
    }
  }

  @Test
  void symmetricErrorsHaveBothSigns() {
    assertThat(
            Arrays.stream(
                    Vectors.minus(
                        spoilt("gross:share=1,symmetric=true").data().response(), CLEAN.response()))
                .mapToObj(Math::round))
        .containsOnly(-1000L, 1000L);
  }

  @Test
  void aLargerShareSpoilsTheSameRowsAndTwoKindsSpoilDifferentOnes() {
    assertThat(changed(spoilt("gross:share=0"))).isEmpty();
    assertThat(changed(spoilt("gross:share=0.2")))
        .hasSize(8)
        .contains(changed(spoilt("point:y=1")));
    assertThat(changed(spoilt("combined:first=gross,second=leverage"))).hasSize(8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "point|x or y",
        "point:x=1/2/3|3 values for 2",
        "combined:first=gross(share=0.6),second=gross(share=0.6)|add up"
      })
  void whatCannotBeDoneIsRefused(String spec, String words) {
    assertThatThrownBy(() -> spoilt(spec))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aModelWithoutAFeatureHasNoLeverage() {
    Risk level = Risk.of(PLUGINS.create(Design.KIND, "histogram:d=1"), RISK.noise());
    Victim victim =
        Victim.of(
            level.design().sample(9, level.noise(), RandomStream.of(1)), level, RandomStream.of(1));
    assertThatThrownBy(
            () -> PLUGINS.create(Contamination.KIND, "leverage").spoil(victim, RandomStream.of(1)))
        .hasMessageContaining("no feature");
  }
}
