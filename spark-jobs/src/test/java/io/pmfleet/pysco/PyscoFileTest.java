package io.pmfleet.pysco;

import static io.pmfleet.grid.UserFolder.column;
import static io.pmfleet.grid.UserFolder.ids;
import static io.pmfleet.grid.UserFolder.notes;
import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.grid.Grid;
import io.pmfleet.grid.UserFolder;
import io.pmfleet.keys.Keys;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class PyscoFileTest {
  public static final String FILE =
      """
      # A small run
      nthreads = 2
      theory= Newton # or fR
      fR_logfR0 = 6
      fR_n = 2
      mond_function = Gamma
      mond_g0 = 0.6 # in 1e-10 m/s²
      mond_scale_factor_exponent = 0.5
      mond_alpha = 2
      parametrized_mu0 = -0.2
      H0 = 67.11
      Om_m = 0.31
      T_cmb = 2.7
      N_eff = 3
      w0 = -0.9
      wa = 0.1
      boxlen = 2 * 50
      ncoarse = 5
      npart = 16**3
      z_start = 30
      seed = 42
      position_ICS = Edge
      fixed_ICS = TRUE
      paired_ICS = False
      dealiased_ICS = true
      power_spectrum_file = data/pk.dat
      initial_conditions = 1lpt
      base = results/
      output_snapshot_format = parquet
      z_out = [2, 1, 0.5, 0]
      save_power_spectrum = yes
      integrator = Euler
      mass_scheme = CIC
      n_reorder = 50
      Courant_factor = 1.0
      max_aexp_stepping = 7
      linear_newton_solver = multigrid
      gradient_stencil_order = 3
      Npre = 3
      Npost = 2
      epsrel = 1e-3
      verbose = 1
      """;

  private static final String SAME =
      """
      base: {h: 0.6711, omega_m: 0.31, t_cmb: 2.7, n_eff: 3, w0: -0.9, wa: 0.1, box: 100, mesh: 32,
        particles: 16, z_start: 30, seed: 42, lattice: edge, fixed: true, dealias: true,
        linear_pk: data/pk.dat, lpt: 1, z_out: [2, 1, 0.5, 0], pk_every_step: true,
        integrator: euler, assignment: cic, courant: 1, max_da: 0.07, solver: multigrid,
        gradient: 3, mg_pre: 3, mg_post: 2, mg_tolerance: 0.001}
      groups:
        - {}
        - set: {gravity: fr, fr0: 1e-6, fr_n: 2}
        - set: {gravity: mond, mond_family: gamma, mond_g0: 6e-11, mond_exponent: 1.5, mond_alpha: 2}
        - set: {gravity: mu, mu0: -0.2}
      """;

  @AutoClose private final UserFolder user = new UserFolder();

  @BeforeEach
  void writeSpectrum() {
    user.write("data/pk.dat", UserFolder.spectrum());
  }

  @Test
  void eachTheoryIsTheRunThatOurOwnKeysGive() {
    List<String> theories = List.of("Newton", "fR", "MOND", "parametrized");
    assertThat(
            theories.stream()
                .map(
                    theory ->
                        ids(user.read("p.ini", FILE.replace("Newton #", theory + " #"))).get(0)))
        .isEqualTo(ids(user.yaml(SAME)));
  }

  @Test
  void itCanBeTheBaseOfAGrid() {
    user.write("p.ini", FILE);
    assertThat(ids(user.yaml("base: p.ini\nproduct: {gravity: [newton, fr, mond, mu]}")))
        .isEqualTo(ids(user.yaml(SAME)));
    assertThat(column(user.yaml("base: [p.ini, {box: 200}]"), Keys.BOX)).containsExactly(200.0);
  }

  @Test
  void itsFormAndItsFolderDoNotMatter() {
    List<String> clean = ids(user.read("p.ini", FILE));
    assertThat(ids(user.read("params", FILE.toLowerCase(Locale.ROOT).replace("\n", "\r\n"))))
        .isEqualTo(clean);
    assertThat(
            ids(user.read("p.ini", FILE.replace("16**3", "(2**2)**6").replace("Edge", "\"edge\""))))
        .isEqualTo(clean);
    assertThat(ids(user.read("data/p.ini", FILE))).isEqualTo(clean);
    assertThat(ids(user.read("p.ini", FILE.replace("data/pk", "/home/someone/data/pk"))))
        .isEqualTo(clean);
  }

  @Test
  void itSaysWhatIsIgnoredAndWhatDiffers() {
    String text =
        FILE.replace("1lpt", "3LPT")
            .replace("TRUE", "false")
            .replace("= False", "= True")
            .replace("boxlen", "# boxlen");
    assertThat(notes(user.read("p.ini", text)))
        .contains(
            "ignored: nthreads, base, output_snapshot_format, n_reorder, verbose",
            "other phases",
            "3LPT has the curl",
            "paired_ICS negates",
            "does not set box");
  }

  @Test
  void whatDiffersFollowsTheCommandLine() {
    assertThat(notes(user.read("p.ini", FILE)))
        .contains("and interlacing")
        .doesNotContain("a^(1+N)");
    assertThat(notes(user.read("p.ini", FILE, "interlace=false", "theory=mond")))
        .contains("a^(1+N)")
        .doesNotContain("interlacing");
  }

  @Test
  void arithmeticWorksInListsAndWithFractions() {
    String text =
        FILE.replace("16**3", "(33//2)**3")
            .replace("2 * 50", "1e4**0.5")
            .replace("[2, 1, 0.5, 0]", "[2, 1/0.5 - 1, 1/2, 0,]");
    assertThat(ids(user.read("p.ini", text))).isEqualTo(ids(user.read("p.ini", FILE)));
  }

  @Test
  void aValueThatTheRunDoesNotUseMayBeAnything() {
    String text =
        FILE.replace("logfR0 = 6", "logfR0 = None")
            .replace("order = 3", "order = 2")
            .replace("ncoarse = 5", "ncoarse = 9");
    assertThat(ids(user.read("p.ini", text, "gradient=3", "ncoarse=5")))
        .isEqualTo(ids(user.read("p.ini", FILE)));
    assertThat(user.faults("p.ini", text, "gradient=3", "theory=fR"))
        .singleElement()
        .asString()
        .startsWith("p.ini, line 4: fR_logfR0");
  }

  @Test
  void aNegativeSeedIsDrawnAndRecorded() {
    String text = FILE.replace("seed = 42", "seed = -1");
    Grid grid = user.read("p.ini", text);
    long seed = grid.runs().get(0).require(Keys.SEED);
    assertThat(notes(grid)).contains("--with seed=" + seed);
    assertThat(ids(user.read("p.ini", text, "seed=" + seed))).isEqualTo(ids(grid));
    assertThat(ids(user.read("p.ini", text))).isNotEqualTo(ids(grid));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          16**3      | 4000                    | line 19: npart (read as particles): '4000' is not a cube
          16**3      | 9**9**9**9              | line 19: npart
          16**3      | __import__('os').nice() | line 19: npart
          2 * 50     | 1/0                     | line 17: boxlen (read as box): '1/0' is not a number
          ncoarse = 5| ncoarse = 17            | line 18: ncoarse (read as mesh): 131072 is out of range
          order = 3  | order = 2               | line 38: gradient_stencil_order (read as gradient): the one-sided
          1lpt       | 4LPT                    | line 27: initial_conditions
          boxlen     | boxlne                  | line 17: boxlne: this is not a key. The nearest known key is box
          verbose = 1| verbose                 | line 42: 'verbose' sets nothing
          verbose = 1| seed = 3                | line 42: seed: it is on line 21 already
          pk.dat     | gone.dat                | line 26: linear_pk: data/gone.dat: there is no such file
          """)
  void aFaultNamesItsLine(String good, String bad, String message) {
    assertThat(user.faults("p.ini", FILE.replace(good, bad)))
        .singleElement()
        .asString()
        .startsWith("p.ini, " + message);
  }
}
