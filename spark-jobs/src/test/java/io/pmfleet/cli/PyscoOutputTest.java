package io.pmfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pmfleet.formats.snapshot.SnapshotFile;
import io.pmfleet.grid.read.GridReader;
import io.pmfleet.io.Location;
import io.pmfleet.kernel.result.Spectrum;
import io.pmfleet.store.Campaign;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected names, headers and row counts are those of files that PySCo 1.0.9 wrote. */
class PyscoOutputTest {
  private static final String PARAMETERS =
      """
      theory = Newton
      boxlen = 100
      ncoarse = 5
      npart = 8**3
      z_start = 49
      z_out = [10, 5]
      max_aexp_stepping = 10
      Courant_factor = 1.0
      linear_newton_solver = multigrid
      save_power_spectrum = yes
      """;
  private static final String STEM = "pk_newton_multigrid_ncoarse5_";

  @TempDir Path folder;

  @Test
  void everyStepHasAFileInPyscosForm() throws IOException {
    simulate(PARAMETERS);
    assertThat(names("power")).hasSize(24).startsWith(STEM + "00000.dat", STEM + "00001.dat");
    List<String> lines = lines(STEM + "00000.dat");
    assertThat(lines.subList(0, 4))
        .containsExactly(
            "# aexp = 0.02",
            "# boxlen = 100 Mpc/h ",
            "# npart = 512 ",
            "# k [h/Mpc] P(k) [Mpc/h]^3 Nmodes");
    assertThat(lines.subList(4, lines.size()))
        .hasSize(9)
        .allMatch(row -> (row + " ").matches("(\\d\\.\\d{18}e[+-]\\d\\d ){3}"));
    assertThat(Double.parseDouble(lines(STEM + "00001.dat").get(0).replace("# aexp = ", "")))
        .isCloseTo(0.022, within(1e-8));

    Campaign campaign = Campaign.existing(folder.resolve("out").toString());
    String id = campaign.manifest().orElseThrow().runs().get(0).id();
    Spectrum.Bin first = campaign.attempts().result(id).result().spectrumAt(5).bins().get(0);
    assertThat(lines(STEM + "00023.dat").get(4).split(" "))
        .extracting(Double::valueOf)
        .containsExactly(first.k(), first.pk(), 9.0);
  }

  @Test
  void outputsCarryTheirStepsAndReplaceAnEarlierRunsFiles() throws IOException {
    simulate(PARAMETERS);
    Files.writeString(folder.resolve("out/power/plot.py"), "mine");
    simulate(
        PARAMETERS
            .replace("= yes", "= z_out")
            .replace("Newton", "parametrized\nparametrized_mu0 = -0.1"));
    assertThat(names("power"))
        .containsExactly(
            STEM + "00016.dat",
            STEM + "00023.dat",
            "pk_parametrized_mu0_-0.1_multigrid_ncoarse5_00016.dat",
            "pk_parametrized_mu0_-0.1_multigrid_ncoarse5_00023.dat",
            "plot.py");
    assertThat(lines(STEM + "00016.dat")).first().isEqualTo("# aexp = 0.09090909090909091");
  }

  @Test
  void aRestartGoesOnCounting() throws IOException {
    Path output = Files.createDirectory(folder.resolve("output_00002"));
    try (InputStream sample = SnapshotFile.class.getResourceAsStream("particles_newton.parquet")) {
      Files.copy(sample, output.resolve("particles_newton_fft_ncoarse3.parquet"));
    }
    Files.writeString(
        output.resolve("param_newton_fft_ncoarse3_00002.txt"), "boxlen=64\naexp=0.95\nnsteps=36\n");
    simulate(
        """
        theory = newton
        ncoarse = 3
        linear_newton_solver = fft
        initial_conditions = 2
        output_snapshot_format = parquet
        save_power_spectrum = yes
        base = %s
        """
            .formatted(folder));
    assertThat(names("power"))
        .startsWith("pk_newton_fft_ncoarse3_00036.dat", "pk_newton_fft_ncoarse3_00037.dat");
  }

  @Test
  void eachRunOfAGridGetsAFolder() throws IOException {
    Path grid = Files.writeString(folder.resolve("grid.csv"), "seed\n1\n2\n");
    List<String> with = List.of("particles=8", "integrator=fastpm", "steps=2", "multipoles=true");
    carryOut("run", grid, with.stream().map(setting -> "--with=" + setting));
    assertThat(GridReader.read(Location.asTyped(grid.toString()), with).runs())
        .hasSize(2)
        .allSatisfy(
            run ->
                assertThat(names("pysco/" + run.id() + "/power"))
                    .containsExactly("pk_newton_fft_7pt_ncoarse4_00002.dat"));
  }

  private void simulate(String parameters) throws IOException {
    carryOut("simulate", Files.writeString(folder.resolve("param.ini"), parameters), Stream.of());
  }

  private void carryOut(String command, Path file, Stream<String> options) {
    Stream<String> start =
        Stream.of(command, file.toString(), "--pysco-output", "--out=" + folder.resolve("out"));
    Invocation done = Invocation.of(Stream.concat(start, options).toArray(String[]::new));
    assertThat(done.status()).as(done.err()).isZero();
  }

  private List<String> names(String subfolder) {
    return Stream.of(folder.resolve("out").resolve(subfolder).toFile().list()).sorted().toList();
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve("out/power").resolve(name));
  }
}
