package io.pmfleet.kernel.cosmology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.Gravity.Mu.Normalisation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinearBoostTest {
  // Source: the quasi-static growth equation by SciPy's DOP853 (rtol 1e-10) from a = 0.001, for
  // flat ΛCDM with Ωm = 0.3 and no radiation.
  @ParameterizedTest
  @CsvSource({
    "1, 1e-4, 0, 0.001, 1.000096",
    "1, 1e-4, 0, 1, 1.622379",
    "1, 1e-5, 0, 0.1, 1.068423",
    "1, 1e-6, 1, 1, 1.079666",
    "2, 1e-4, 1, 0.1, 1.044219",
    "2, 1e-5, 0, 1, 1.312996"
  })
  void theScalaronFollowsItsGrowthEquation(int n, double fr0, double z, double k, double expected) {
    LinearBoost boost =
        LinearBoost.of(Universes.withoutRadiation(0.3), new Gravity.HuSawicki(fr0, n), 999, false)
            .orElseThrow();
    assertThat(boost.at(z, k)).isCloseTo(expected, within(2e-6));
  }

  @Test
  void muStartsFromItsOwnGrowthUnlessASnapshotIsShared() {
    Gravity today = new Gravity.Mu(0.5, Normalisation.TODAY);
    Gravity early = new Gravity.Mu(0.5, Normalisation.EARLY);
    double grown = Math.pow(Growth.of(Cosmology.PAPER, early).d1(1), 2);
    assertThat(boost(today, false).at(0, 0.1)).isCloseTo(1, within(1e-6));
    assertThat(boost(early, false).at(0, 0.1)).isCloseTo(grown, within(1e-6));
    assertThat(boost(today, true).at(0, 0.1)).isCloseTo(grown, within(1e-4));
    assertThat(boost(today, true).at(49, 0.1)).isCloseTo(1, within(1e-9));
  }

  @Test
  void newtonHasNoBoostAndMondNoLinearTheory() {
    assertThat(boost(new Gravity.Newton(), false).at(0.5, 1)).isCloseTo(1, within(1e-6));
    Gravity mond = new Gravity.Mond(Gravity.Mond.Family.SIMPLE, 1, 1e-10, 0);
    assertThat(LinearBoost.of(Cosmology.PAPER, mond, 49, false)).isEmpty();
  }

  private static LinearBoost boost(Gravity gravity, boolean fromSnapshot) {
    return LinearBoost.of(Cosmology.PAPER, gravity, 49, fromSnapshot).orElseThrow();
  }
}
