package io.pmfleet.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.formats.text.PackagedTable;
import io.pmfleet.grid.Grid;
import io.pmfleet.grid.read.GridReader;
import io.pmfleet.run.Run;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrustedKTest {
  private static String describe(String settings) {
    Grid grid = GridReader.single(null, List.of(settings.split(" ")));
    List<String> lines = TrustedK.describe(grid.runs().stream().map(Run::keys));
    return String.join("\n", lines);
  }

  private static double spectrumTo5(String settings) {
    return Double.parseDouble(describe(settings).replaceAll(".*5% up to ", ""));
  }

  @Test
  void quotesTheMeasuredRowOnceForARunAndItsTwin() {
    CSVRecord row =
        PackagedTable.read(TrustedK.class, "trusted-k.csv").stream()
            .filter(it -> String.join(",", it).startsWith("1,fft_7pt,2,bullfrog,20,"))
            .findFirst()
            .orElseThrow();
    assertThat(
            describe("box=128 gravity=fr fr0=1e-5 solver=multigrid integrator=bullfrog steps=39"))
        .doesNotContain("\n")
        .startsWith("cells of 1 Mpc/h")
        .contains("k = " + row.get("pk_1") + " h/Mpc and to 5% up to " + row.get("pk_5") + ";")
        .endsWith("boosts up to " + row.get("boost_1") + " and " + row.get("boost_5"));
  }

  @Test
  void followsTheCellBetweenAndBeyondTheRows() {
    assertThat(spectrumTo5("box=180"))
        .isStrictlyBetween(spectrumTo5("box=256"), spectrumTo5("box=128"));
    assertThat(spectrumTo5("box=5120") * 10 / spectrumTo5("box=512")).isBetween(0.99, 1.01);
    assertThat(spectrumTo5("box=16")).isEqualTo(spectrumTo5("box=32"));
    assertThat(spectrumTo5("box=256 mesh=512")).isEqualTo(spectrumTo5("box=256"));
  }

  @ParameterizedTest
  @CsvSource({
    "gravity=mond, MOND",
    "assignment=cic, cic assignment",
    "gradient=3, the three-point gradient",
    "lpt=1, 1LPT",
    "z_start=9, a z_start below 30",
    "max_da=0.1, a max_da above 0.02",
    "courant=1, a courant above 0.8",
    "integrator=fastpm steps=9, fewer than 10 steps",
    "solver=fft mesh=256, fft on a mesh over twice the particles"
  })
  void claimsNothingOutsideTheTable(String settings, String cause) {
    assertThat(describe(settings).lines()).first().isEqualTo("not measured for " + cause);
  }
}
