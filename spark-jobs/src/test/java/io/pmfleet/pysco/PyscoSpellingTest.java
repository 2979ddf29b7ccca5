package io.pmfleet.pysco;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.grid.Grid;
import io.pmfleet.grid.read.GridReader;
import io.pmfleet.io.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PyscoSpellingTest {
  @TempDir Path folder;

  /** The first three stems are those of files that PySCo 1.0.9 wrote. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          theory=fR;fR_logfR0=5;linear_newton_solver=FFT_7pt, seed=1,   fr5_n1_FFT_7pt_ncoarse5
          theory=parametrized;parametrized_mu0=-0.1,          seed=1,   parametrized_mu0_-0.1_fft_7pt_ncoarse5
          theory=mond;mond_function=Gamma;mond_alpha=2;mond_scale_factor_exponent=0, solver=multigrid, mond_g0_1.2_exponent_0_gamma_2_multigrid_ncoarse5
          theory=fR;fR_logfR0=5.0;fR_n=2,                     seed=1,   fr5.0_n2_fft_7pt_ncoarse5
          theory=fR;fR_logfR0=4.75,                           seed=1,   fr4.75_n1_fft_7pt_ncoarse5
          theory=fR;fR_logfR0=5.0,                            fr0=1e-6, fr6_n1_fft_7pt_ncoarse5
          theory=mond;mond_g0=1e-5;mond_alpha=2,              mesh=128, mond_g0_1e-05_exponent_-1_simple_fft_7pt_ncoarse7
          """)
  void theStemFollowsTheFileUnlessASettingOverridesIt(String lines, String with, String stem)
      throws IOException {
    Path file = folder.resolve("param.ini");
    Files.writeString(file, "ncoarse=5\n" + lines.replace(';', '\n'));
    Grid grid = GridReader.single(Location.asTyped(file.toString()), List.of(with));
    assertThat(grid.pysco().of(grid.runs().get(0)).stem()).isEqualTo(stem);
  }

  /** As Python's repr gives them. */
  @ParameterizedTest
  @CsvSource({"1, 1.0", "100, 100.0", "0, 0.0", "1e-4, 0.0001", "-2.5e-7, -2.5e-07", "0.02, 0.02"})
  void floatsArePrintedAsPythonDoes(double value, String text) {
    assertThat(PyscoSpelling.asPythonFloat(value)).isEqualTo(text);
  }
}
