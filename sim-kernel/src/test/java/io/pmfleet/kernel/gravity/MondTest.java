package io.pmfleet.kernel.gravity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.Gravity.Mond.Family;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MondTest {
  @ParameterizedTest
  @EnumSource(Family.class)
  void everyFamilyKeepsItsLimitsAtAnySharpness(Family family) {
    for (double alpha : new double[] {1, 2, 10, 30, 100}) {
      Gravity.Mond model = new Gravity.Mond(family, alpha, 1e-10, 0);
      for (double y = 1e-20; y < 1e-11; y *= 10) {
        assertThat(Mond.nu(model, y)).isCloseTo(1 / Math.sqrt(y), withinPercentage(0.1));
        assertThat(Mond.nu(model, 1 / y)).isCloseTo(1, withinPercentage(0.1));
      }
    }
  }
}
