package io.pmfleet.grid;

import static io.pmfleet.grid.UserFolder.ids;
import static io.pmfleet.grid.UserFolder.notes;
import static io.pmfleet.grid.UserFolder.spectrum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pmfleet.kernel.cosmology.LinearSpectrum;
import io.pmfleet.keys.Keys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinearTablesTest {
  private static final String GRID = "linear_pk\npk.dat\n";

  @AutoClose private final UserFolder user = new UserFolder();

  static Stream<String> forms() {
    List<String> rows = new ArrayList<>(spectrum().lines().toList());
    Collections.reverse(rows);
    String descending = String.join("\n", rows);
    Collections.shuffle(rows, new Random(1));
    StringBuilder indexed = new StringBuilder(",k,pk\n");
    List<String> plain = spectrum("%.5E,%.5E").lines().toList();
    for (int i = 0; i < plain.size(); i++) {
      indexed.append(i).append(',').append(plain.get(i)).append('\n');
    }
    return Stream.of(
        "#     k/h    P\n" + spectrum(),
        "Linear power\n\nk [h/Mpc], P(k) [(Mpc/h)^3]\n" + spectrum("%.5e, %.5e"),
        "# sigma8(z=2) is not this table's, nor z_reio=7\n" + spectrum(),
        spectrum().replace('E', 'D'),
        spectrum().replace("\n", "\r\n\r\n"),
        spectrum("%.5E;%.5E").replace('.', ','),
        spectrum("%.5E\t%.5E").replace('.', ','),
        spectrum("\"%.5E\",\"%.5E\"").replace('.', ','),
        spectrum("%1$.5E %2$.5E%n%1$.5E %2$.5E"),
        "P,k\n" + spectrum("%2$.5E,%1$.5E"),
        "# k P_nl P_lin\n" + spectrum("%.5E 7 %.5E"),
        spectrum("%.5E %.5E # a remark"),
        "# sigma8 at z=2: 0.3, pivot k (1/Mpc): 0.05\n# k [h/Mpc] P\n" + spectrum(),
        "# k[h/Mpc] Pnl(k)[(Mpc/h)^3] Plin(k) ((Mpc/h)^3)\n" + spectrum("%.5E 7 %.5E"),
        "k_h_Mpc,pk,pk_linear\n" + spectrum("%.5E,7,%.5E"),
        "0 0\n" + spectrum(),
        "0,1\n" + spectrum("%.5E,%.5E"),
        indexed.toString().replace(",k,pk", ",0,1"),
        spectrum("%1$.5E").replace('\n', ' ') + "\n" + spectrum("%2$.5E").replace('\n', ' '),
        descending,
        String.join("\n", rows),
        indexed.toString());
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameRun(String form) {
    assertThat(ids(read(form))).isEqualTo(ids(read(spectrum())));
  }

  @Test
  void aTableKeepsItsAmplitudeUnlessSigma8IsGiven() {
    Grid own = read(spectrum());
    assertThat(own.runs().get(0).get(Keys.SIGMA8)).isNull();
    assertThat(today(own).at(0.07)).isCloseTo(UserFolder.power(0.07), withinPercentage(0.01));
    // By scipy.integrate.quad over the formula.
    assertThat(notes(own)).contains("sigma8 = 0.875").doesNotContain("Warning");
    assertThat(today(read(spectrum(), "sigma8=0.4")).at(0.07))
        .isCloseTo(UserFolder.power(0.07) * Math.pow(0.4 / 0.875322, 2), withinPercentage(0.05));
  }

  @Test
  void theRedshiftOfAClassHeaderIsUndone() {
    String text =
        "# Matter power spectrum P(k) at redshift z=1\n# number of wavenumbers equal to 200\n#  1:k (h/Mpc)  2:P (Mpc/h)^3\n"
            + spectrum();
    // In Einstein-de Sitter the growth factor is the scale factor.
    Grid grid = read(text, "omega_m=1", "t_cmb=0");
    assertThat(today(grid).at(0.07)).isCloseTo(4 * UserFolder.power(0.07), withinPercentage(0.01));
    assertThat(notes(grid))
        .contains("0.875 as stored", "implausible", "counts 200 rows, but there are 101");
    assertThat(ids(grid)).isEqualTo(ids(read(spectrum(), "omega_m=1", "t_cmb=0", "linear_pk_z=1")));
    assertThat(notes(read(text, "linear_pk_z=0"))).contains("overrides the table's header");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"z_pk = 0.5", "redshift 0.5", "z=.5", "sigma8 at z=0: 0.8, table for z=0.5"})
  void otherHeadersStateTheRedshiftToo(String header) {
    assertThat(UserFolder.column(read("# " + header + "\n" + spectrum()), Keys.LINEAR_PK_Z))
        .containsExactly(0.5);
  }

  @Test
  void aColumnOrTheKeySettlesTheRedshift() {
    List<String> halfway = ids(read(spectrum(), "linear_pk_z=0.5"));
    assertThat(ids(read("z,k,Pk\n" + spectrum("0.5,%.5E,%.5E")))).isEqualTo(halfway);
    assertThat(ids(read("# z=0 z=1\n" + spectrum(), "linear_pk_z=0.5"))).isEqualTo(halfway);
  }

  @Test
  void aNonLinearSpectrumIsWarnedOf() {
    assertThat(notes(read("# k P_nl\n" + spectrum())))
        .contains("line 1: linear_pk: this header speaks of a non-linear");
  }

  @Test
  void classWritesTransferFunctionsInTheFormatOfCamb() {
    String header =
"""
# The factor [-1/k^2] has k in 1/Mpc
# 1:k (h/Mpc) 2:-T_cdm/k2 3:-T_idm/k2 4:-T_b/k2 5:-T_g/k2 6:-T_ur/k2 7:-T_ncdm/k2 8:-T_tot/k2
""";
    String camb = "# k/h CDM baryon photon nu mass_nu total\n" + spectrum("%E 1 2 3 4 0 %E");
    assertThat(ids(read(header + spectrum("%E 1 0 2 3 4 0 %E")))).isEqualTo(ids(read(camb)));
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 13})
  void aTransferFunctionGivesThePowerOfItsSeventhColumn(int columns) {
    StringBuilder text = new StringBuilder();
    for (double k = 1e-3; k < 100; k *= 1.1) {
      double primordial = 2 * Math.PI * Math.PI * 2.2e-9 * Math.pow(k * 0.67 / 0.05, 0.97 - 1);
      double transfer = Math.sqrt(UserFolder.power(k) / (primordial * k * Math.pow(0.67, 4)));
      text.append(
          String.format(
              Locale.ROOT, "%E 1 2 -3 4 0 %E%s\n", k, transfer, " -5".repeat(columns - 7)));
    }
    Grid grid = read(text.toString(), "h=0.67", "n_s=0.97", "a_s=2.2e-9");
    assertThat(today(grid).at(0.3)).isCloseTo(UserFolder.power(0.3), withinPercentage(0.01));
    assertThat(notes(grid)).contains("transfer function", "sigma8 = 0.875");
    assertThat(notes(read(text.toString()))).contains("has no amplitude, so sigma8 is 0.8");
  }

  static Stream<Arguments> faulty() {
    String whole = spectrum();
    return Stream.of(
        Arguments.of(
            whole.substring(0, whole.length() - 5), "pk.dat, line 101: the file seems cut off"),
        Arguments.of(whole + "  2E2\n", "pk.dat, line 102: '2E2' does not have the 2 numbers"),
        Arguments.of(whole + "2E2 NaN\n", "pk.dat, line 102: in '2E2 NaN'"),
        Arguments.of(whole + "1 1\n", "does not go with that on line"),
        Arguments.of(spectrum("%2$E %1$E"), "with k in the first column"),
        Arguments.of(spectrum("%1$E" + " %2$E".repeat(6)), "there are 7 columns"),
        Arguments.of(
            "# k Pk_z0 Pk_z1 Pk_z2 Pk_z3 Pk_z4 Pk_z5\n" + spectrum("%E %E 1 1 1 1 1"),
            "there are 7 columns"),
        Arguments.of(spectrum("%E %E 1"), "pk.dat, line 1: there are 3 columns"),
        Arguments.of(
            "# k [1/Mpc]  P [Mpc^3]\n" + whole, "pk.dat, line 1: by this header, k is in 1/Mpc"),
        Arguments.of(
            "# 1:k (h/Mpc) 2:d_g 3:d_b 4:d_cdm\n" + spectrum("%E %E 1 1 1 1 1"), "its pk.dat"),
        Arguments.of("# k/Mpc^-1 P/Mpc^3\n" + whole, "k is in 1/Mpc"),
        Arguments.of("# k T(k)\n" + whole, "neither P(k) nor CAMB's transfer function"),
        Arguments.of("0 5\n", "only 0 values"),
        Arguments.of("# z=0 z=1\n" + whole, "several redshifts"),
        Arguments.of("0.1 100\n0.2 50\n", "only 2 values"),
        Arguments.of(
            "0.1 100\n0.2 50\n0.3 30\n0.4 20\n",
            "covers k from 0.1 to 0.4 h/Mpc, but the run needs 0.02454 to 1.36"));
  }

  @ParameterizedTest
  @MethodSource("faulty")
  void anAmbiguousOrDamagedTableIsRefusedWithItsCause(String table, String message) {
    user.write("pk.dat", table);
    assertThat(user.faults("g.csv", GRID).get(0)).contains(message);
  }

  @Test
  void aDamagedFirstRowDoesNotPassForATitleUnsaid() {
    assertThat(notes(read("n/a 5.1\n" + spectrum())))
        .contains("line 1: 'n/a 5.1' is taken as a title");
  }

  @Test
  void oneTableServesOneCosmology() {
    user.write("pk.dat", spectrum());
    user.write("copy.dat", spectrum());
    assertThat(
            user.faults(
                "g.csv",
                "linear_pk,omega_m,n_s,sigma8\npk.dat,0.3,1,0.8\npk.dat,0.3,1,0.9\ncopy.dat,0.31,0.9,\n"))
        .satisfiesExactly(
            first -> assertThat(first).contains("line 4: omega_m", "line 2"),
            second -> assertThat(second).contains("line 4: n_s"));
    assertThat(user.faults("g.csv", GRID, "a_s=2e-9").get(0))
        .contains("--with: a_s: a_s cannot rescale");
  }

  private Grid read(String table, String... with) {
    user.write("pk.dat", table);
    return user.csv(GRID, with);
  }

  private static LinearSpectrum today(Grid grid) {
    return LinearSpectrum.of(grid.runs().get(0).spec(grid.inputs()).cosmology());
  }
}
