package io.pmfleet.accuracy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pmfleet.accuracy.Reach.Measured;
import io.pmfleet.grid.Grid;
import io.pmfleet.grid.read.GridReader;
import io.pmfleet.io.Location;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrustedKTest {
  private static Grid grid(String settings) {
    return GridReader.single(
        null, Stream.of(settings.split(" ")).map(it -> it.replace('/', ' ')).toList());
  }

  static Trial trial(String settings) {
    return Trial.of(grid(settings).rows().get(0).run().keys());
  }

  private static String describe(String... runs) {
    return String.join("\n", TrustedK.describe(Stream.of(runs).map(TrustedKTest::trial)));
  }

  private static double reach(ReachTable table, String settings, int percent) {
    Trial trial = trial(settings);
    return ((Measured) table.reach(trial, 0)).within(percent) * trial.cell();
  }

  @ParameterizedTest
  @CsvSource({
    "gravity=mond, MOND",
    "mesh=64, solver = fft_7pt (only for fft)",
    "sharpen=true integrator=bullfrog z_out=2, z = 2 (only for",
    "sharpen=true integrator=bullfrog steps=20 box=128, steps = 20 (only for",
    "box=128 particles=32 mesh=48, mesh / particles = 1.5 (only for",
    "box=256 particles=30 mesh=32, mesh / particles = 1.067 (only for",
    "mesh=256, mesh / particles = 4 (only for",
    "mesh=32 pk_mesh=64, mesh / particles = 0.5 (only for",
    "box=4 particles=32 mesh=32 solver=fft integrator=bullfrog, cell = 0.125 (only for",
    "box=5120, cell = 40 (only for",
    "box=64 particles=16, mesh = 32 (only for",
    "z_out=3, z = 3 (only for",
    "box=500 particles=64 z_out=49, z = 49 (only for",
    "integrator=bullfrog steps=9, steps = 9 (only for",
    "integrator=bullfrog steps=500, steps = 500 (only for",
    "integrator=euler, integrator = euler (only for",
    "gravity=fr fr0=1e-3, fr0 = 0.001 (only for",
    "gravity=fr fr0=1e-7, fr0 = 1e-7 (only for",
    "gravity=fr fr0=1e-5 fr_n=2, fr_n = 2",
    "omega_m=0.5, omega_m = 0.5 (only for",
    "sigma8=1.1, sigma8 = 1.1 (only for",
    "a_s=4e-9, sigma8 = 1.1",
    "w0=-0.8, w0 = -0.8",
    "t_cmb=0, t_cmb = 0 (only for",
    "assignment=cic, assignment = cic",
    "gradient=7, gradient = 7",
    "lattice=edge, lattice = edge",
    "lpt=1, lpt = 1",
    "z_start=9, z_start = 9",
    "max_da=0.1, max_da = 0.1",
    "courant=1, courant = 1",
    "solver=multigrid mg_tolerance=1, mg_tolerance = 1",
    "interlace=false, interlace = false",
    "pk_mesh=32, a pk_mesh below particles"
  })
  void promisesNothingOutsideTheTable(String settings, String reason) {
    assertThat(describe(settings)).contains("not measured for " + reason).doesNotContain("up to");
  }

  @Test
  void promisesOnlyForTheRedshiftsThatWereMeasured() {
    assertThat(describe("z_out=5/3/1/0"))
        .contains("Newtonian spectra at z = 0 to 1", "not measured for z = 5");
  }

  @Test
  void promisesOnlyForRealSpaceSpectra() {
    assertThat(describe("multipoles=true")).contains("up to", "not for multipoles");
    assertThat(describe("statistics=pdf")).contains("up to", "not for multipoles");
    assertThat(describe("multipoles=false")).doesNotContain("multipoles");
  }

  @Test
  void saysWhenAPromiseLeavesRunsOut() {
    assertThat(describe("sigma8=0.8", "sigma8=1.2", "sigma8=1.3"))
        .contains("less the runs named below", "sigma8 = 1.2", "and others like it");
    assertThat(describe("sigma8=0.8")).doesNotContain("less the runs", "not measured");
  }

  @ParameterizedTest
  @CsvSource({
    "box=128, box=180, box=256",
    "gravity=fr fr0=1e-6, gravity=fr fr0=3e-6, gravity=fr fr0=1e-5",
    "box=64 integrator=bullfrog steps=10, box=64 integrator=bullfrog steps=19, box=64 integrator=bullfrog steps=20"
  })
  void takesTheWorseNeighbour(String low, String between, String high) {
    for (int percent : Reach.PERCENTS) {
      List<Double> k =
          Stream.of(low, between, high).map(it -> reach(ReachTable.SPECTRA, it, percent)).toList();
      assertThat(k.get(1)).isCloseTo(Math.min(k.get(0), k.get(2)), within(1e-9));
    }
  }

  /** Twenty steps cost 5.4% at k = 2 here, against 100. */
  @Test
  void lendsNoFigureOfAWeakerTheoryOrOfMoreSteps() {
    String run =
        "gravity=fr fr0=1e-4 box=32 particles=64 mesh=64 solver=fft integrator=bullfrog steps=20";
    assertThat(describe(run)).contains("not measured").doesNotContain("up to");
  }

  @Test
  void holdsBoostsToTheCosmologyInWhichTheyWereMeasured() {
    assertThat(describe("gravity=fr fr0=1e-5"))
        .contains("boosts under f(R) at z = 0, for the default cosmology alone");
    assertThat(describe("gravity=fr fr0=1e-5 omega_m=0.35"))
        .contains("not measured for omega_m = 0.35")
        .doesNotContain("up to");
    assertThat(describe("omega_m=0.35")).contains("up to", "omega_m 0.2 to 0.45");
  }

  @Test
  void measuresTheQuickstart() {
    Grid grid = GridReader.read(Location.asTyped("../param-grids/quickstart.yaml"), List.of());
    assertThat(TrustedK.describe(Trial.allOf(grid)))
        .filteredOn(line -> line.contains("not measured") || line.contains("no bin"))
        .allMatch(line -> line.contains("MOND") || line.contains("max_da"))
        .hasSize(2);
  }

  @Test
  void endsAtTheLastBin() {
    String run = "box=128 gravity=fr fr0=1e-5";
    double lastBin = 21 * 2 * Math.PI / 128;
    assertThat(reach(ReachTable.BOOSTS, run, 5)).isGreaterThan(lastBin);
    assertThat(reach(ReachTable.BOOSTS, run + " pk_mesh=64", 5)).isBetween(0.9 * lastBin, lastBin);
  }

  @Test
  void roundsAPromiseDown() {
    assertThat(Stream.of(0.35, 0.359, 1.99).map(TrustedK::floor))
        .containsExactly("0.35", "0.35", "1.9");
  }

  @ParameterizedTest
  @CsvSource({"32, 48, 0.79", "32, 36, 0.2", "30, 32, 0.098", "48, 32, 0.79"})
  void warnsWhereTheLatticeBeatsAgainstTheMesh(int particles, int mesh, String k) {
    assertThat(grid("box=128 particles=" + particles + " mesh=" + mesh).notes())
        .anyMatch(it -> it.contains("beats against") && it.contains("k = " + k + " h/Mpc"));
  }

  @ParameterizedTest
  @CsvSource({"32, 32", "30, 60", "32, 96", "64, 32"})
  void staysQuietWhereOneDividesTheOther(int particles, int mesh) {
    assertThat(grid("particles=" + particles + " mesh=" + mesh).notes())
        .noneMatch(it -> it.contains("beats"));
  }

  @ParameterizedTest
  @CsvSource({
    "solver=fft, true",
    "solver=fft mesh=96, true",
    "solver=fft mesh=32, false",
    "solver=fft_7pt, false"
  })
  void warnsOfFftOnAMeshFinerThanTheLattice(String settings, boolean warns) {
    String notes = String.join("\n", grid("particles=32 " + settings).notes());
    assertThat(notes.contains("more cells than particles can make false power")).isEqualTo(warns);
  }
}
