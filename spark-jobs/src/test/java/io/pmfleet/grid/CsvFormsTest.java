package io.pmfleet.grid;

import static io.pmfleet.grid.UserFolder.column;
import static io.pmfleet.grid.UserFolder.ids;
import static io.pmfleet.grid.UserFolder.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pmfleet.formats.text.CsvText;
import io.pmfleet.grid.read.GridReader;
import io.pmfleet.io.Location;
import io.pmfleet.keys.Keys;
import io.pmfleet.run.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFormsTest {
  private static final String CLEAN =
      """
      omega_m,h,w0,particles,fixed,z_out
      0.31,0.68,-0.9,32,true,0.5 0
      0.25,0.7,-1,64,false,1
      """;
  private static final List<String> IDS =
      List.of(
          run("omega_m=0.31 h=0.68 w0=-0.9 particles=32 fixed=true z_out=0.5,0").id(),
          run("omega_m=0.25 z_out=1").id());

  @AutoClose private final UserFolder user = new UserFolder();

  static Stream<String> forms() {
    String spaced = CLEAN.replace("0.5 0", "\"0.5 0\"").replace(",", "   ");
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n,,,,,\n  \n"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", "\t\t").replace("0.5 0", "\"0.5 0\""),
        CLEAN.replace(',', ';'),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', '\t').replace('.', ','),
        "sep=;\n" + CLEAN.replace(',', ';'),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        spaced,
        "#" + spaced,
        "#\n# " + spaced.replaceFirst("\n", "\n#\n"),
        "# " + CLEAN.lines().findFirst().orElseThrow() + spaced.substring(spaced.indexOf('\n')),
        spaced.replace("  1\n", "  1 # the last\n"),
        spaced.replace("\n0.31", "\n0 0.31").replace("\n0.25", "\n1 0.25"),
        "A design in omega_m and h, 2026\nExported,12\n\n" + CLEAN,
        "# omega_m,h,w0,particles,fixed,z_out,seed\n" + CLEAN,
        CLEAN.replace("\n0.25", "\n  # a remark\n# a \"quote\n0.25"),
        CLEAN.replace("\n0.25", "\n" + CLEAN.lines().findFirst().orElseThrow() + "\n0.25"),
        CLEAN.replace("true", "TRUE").replace("false", "No"),
        CLEAN.replace("true", "yes").replace("false", ""),
        CLEAN.replace("true", "1").replace("false", "0.0"),
        CLEAN.replace("32", "32.0").replace("0.31", "3.1D-01").replace('-', '\u2212'),
        CLEAN.replace("0.5 0", "\"[0.0, 0.5]\"").replace(",0.7,", ",NA,"),
        "," + CLEAN.replace("\n0.31", "\n7,0.31").replace("\n0.25", "\n3,0.25"),
        "Unnamed: 0," + CLEAN.replace("\n0.31", "\n0,0.31").replace("\n0.25", "\n1,0.25"),
        CLEAN.replace("omega_m,h,w0", "Om,H0,w_0").replace("0.68", "68").replace("0.7,", "70,"),
        CLEAN
            .replace("omega_m,h", "$\\Omega_{\\rm m}$,H0 [km/s/Mpc]")
            .replace("0.68", "68")
            .replace("0.7,", "70,"),
        CLEAN.replace("omega_m", "\u03a9m"),
        "Gravity\n" + CLEAN,
        CLEAN.replace("true", "WAHR").replace("false", "FAUX"),
        CLEAN.replace("0.5 0", "\"[np.float64(0.5), np.float64(0.0)]\""),
        CLEAN.replace("\n0.31", "\n0,0.31").replace("\n0.25", "\n1,0.25"),
        "node," + CLEAN.replace("\n0", "\n7,0"),
        ",Unnamed: 0.1,Unnamed: 0," + CLEAN.replace("\n0", "\n7,7,7,0"),
        "#\t" + CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '\t').replace("\t-", "\t\t-").replace("0.5 0", "\"0.5 0\""),
        CLEAN
            .replaceFirst("\n", "\n--:,:--,---,---,---,---\n")
            .replaceAll("(?m)^(?=.)|,|(?<=.)$", "|"),
        spaced.replaceFirst("\n", "\n------- - -- --------- ----- -----\n"),
        "% " + spaced.replace("\n0.25", "\n% a remark\n0.25"),
        spaced.replaceFirst(".*", "# 1:omega_m 2:h 3:w0 4:particles 5:fixed 6:z_out"),
        spaced.replaceFirst(".*", "# ['omega_m', 'h', 'w0', 'particles', 'fixed', 'z_out']"),
        spaced.replace(" h ", " H0 [km/s/Mpc] ").replace("0.68", "68").replace("0.7 ", "70 "),
        CLEAN.replace("z_out", "z_out,M_nu,Omega_k").replaceAll("(?m)(\\d)$", "$1,0,0.0"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheSameRuns(String form) {
    assertThat(ids(user.csv(form))).isEqualTo(IDS);
    assertThat(ids(user.read("design.txt", form))).isEqualTo(IDS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void everyEncodingGivesTheSameRunsAndLabels(String name) {
    Charset charset = Charset.forName(name);
    List<String> marks =
        name.equals("UTF-8")
            ? List.of("", "\uFEFF")
            : List.of(name.startsWith("UTF") ? "\uFEFF" : "");
    for (String label : List.of("été", "Müller", "µ", "Mpc²", "a–b", "Ω", "σ8", "w=−1")) {
      String text = "label," + CLEAN.replace("\n0", "\n" + label + ",0");
      for (String mark : charset.newEncoder().canEncode(label) ? marks : List.<String>of()) {
        Grid grid =
            GridReader.read(user.write("g.csv", (mark + text).getBytes(charset)), List.of());
        assertThat(ids(grid)).isEqualTo(IDS);
        assertThat(grid.rows().get(0).label()).isEqualTo(label);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void utf16WithoutItsMarkIsRefused(String charset) {
    Location file = user.write("g.csv", CLEAN.getBytes(Charset.forName(charset)));
    assertThatThrownBy(() -> GridReader.read(file, List.of())).hasMessageContaining("in UTF-8");
  }

  @Test
  void aGzippedGridIsRead() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(ids(GridReader.read(user.write("g.csv.gz", bytes.toByteArray()), List.of())))
        .isEqualTo(IDS);
  }

  @Test
  void itSaysHowEachNameWasRead() {
    assertThat(
            UserFolder.notes(
                user.csv("Omega_m,H0,sigma_8,ns,gravity,logfR0\n0.3,70,0.8,1,fr,-5\n")))
        .contains(
            "Omega_m is read as omega_m",
            "H0 is read as h = H0/100",
            "sigma_8 is read as sigma8",
            "ns is read as n_s",
            "logfR0 is read as fr0 = 10^-abs(logfR0)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
  omch2,ombh2,H0,sigma8              | 0.1664,0.032,80,0.9
  Omega_m h²,Omega_b h^2,h,s8        | 0.1984,0.032,0.8,0.9
  ω_m,$\\omega_b$,h,σ_8              | 0.1984,0.032,0.8,0.9
  Omega_c,Omega_b,h,S8               | 0.26,0.05,0.8,0.914877040919
  """)
  void physicalDensitiesAndS8AreWorkedOut(String header, String row) {
    Run run = user.csv(header + "\n" + row).runs().get(0);
    assertThat(run.require(Keys.OMEGA_M)).isEqualTo(0.31);
    assertThat(run.require(Keys.OMEGA_B)).isEqualTo(0.05);
    assertThat(run.require(Keys.SIGMA8)).isCloseTo(0.9, within(1e-11));
  }

  @Test
  void derivativesAreTakenAroundTheValueThatIsWorkedOut() {
    assertThat(
            column(
                user.yaml("base: {ombh2: 0.032, h: 0.8}\nderivatives: {omega_b: 0.01}"),
                Keys.OMEGA_B))
        .containsExactly(0.06, 0.04);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "0.0", "0.000000e+00", "-", "NaN", "None"})
  void aRowMayHoldAFillerForAnotherTheorysKey(String filler) {
    assertThat(ids(user.csv("gravity,fr0,fr_n\nnewton,?,?\nfr,1e-5,1\n".replace("?", filler))))
        .containsExactly(run("").id(), run("gravity=fr fr0=1e-5").id());
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", ",", "\t"})
  void aGridNamesTheColumnsOfATableWithoutAHeader(String separator) {
    user.write("nodes.dat", "0.31 9 0.68\n0.25 9 0.7\n".replace(" ", separator));
    assertThat(ids(user.yaml("table: {file: nodes.dat, columns: [Om, tau, h], ignore: tau}")))
        .containsExactly(run("omega_m=0.31 h=0.68").id(), run("omega_m=0.25").id());
  }

  @Test
  void aMarkThatMaySetThousandsApartIsNotGuessed() {
    assertThat(user.faults("g.csv", "h;box\n0,7;1.024\n").get(0))
        .contains("line 2: box", "1.024 or 1024");
    assertThat(user.faults("g.csv", "h,box\n0.7,\"1,024\"\n").get(0))
        .contains("line 2: box", "1.024 or 1024");
    assertThat(user.faults("g.csv", "h;a_s;seed\n0,7;2.1e-9;30.000\n").get(0))
        .contains("30.000 or 30000");
    assertThat(user.faults("g.csv", "seed\tz_out\n1\t0,5\n").get(0)).contains("one number or two");
    assertThat(column(user.csv("h;n_eff\n0,7;3,046\n"), Keys.N_EFF)).containsExactly(3.046);
    assertThat(column(user.csv("h;z_out\n0,7;0,5\n"), Keys.Z_OUT)).containsExactly(List.of(0.5));
  }

  @Test
  void linesAreCountedThroughTitlesCommentsAndQuotedBreaks() {
    assertThat(user.faults("g.csv", "Title\n\nlabel,h\n# remark\n\"two\nlines\",8\n\nx,9"))
        .satisfiesExactly(
            first -> assertThat(first).contains("line 5: h"),
            second -> assertThat(second).contains("line 8: h"));
    assertThat(user.faults("g.csv", "label,h\na,0.7\n\"open,0.7\nb,0.7\n").get(0))
        .contains("line 3: a quote");
  }

  @Test
  void aRowThatLooksLikeACommentIsWarnedOf() {
    assertThat(UserFolder.notes(user.csv("label,seed\n#1,1\nb,2\n")))
        .contains("'#1,1'", "taken as a comment");
    assertThat(UserFolder.notes(user.csv("label,seed\na,1\n#2,2\n")))
        .contains("'#2,2'", "taken as a comment");
  }

  @Provide
  Arbitrary<String> labels() {
    return Arbitraries.oneOf(
            Arbitraries.of("=1+1", "<script>", "-2", "'=x", "@a", "#1", "NA", "label", " =cmd"),
            Arbitraries.strings().withChars("=+-@'\",;#\t\n a1\u00e9").ofMaxLength(6))
        .filter(label -> !label.isBlank());
  }

  @Property(tries = 150, seed = "1")
  void aLabelStaysTextAndComesBackUnchanged(@ForAll("labels") String label) throws IOException {
    Grid grid = GridReader.single(null, List.of("label=" + label, "group=" + label));
    StringBuilder text = new StringBuilder();
    grid.writeCsv(text);
    String cell =
        CSVFormat.DEFAULT.parse(new StringReader(text.toString())).getRecords().get(1).get(0);
    assertThat(cell).doesNotMatch("(?s)(\\t|\\s*[=+@-]).*");
    assertThat(CsvText.unguard(cell)).isEqualTo(label);
    try (UserFolder own = new UserFolder()) {
      Grid.Row row = own.throughCsv(grid).rows().get(0);
      assertThat(List.of(row.label(), row.group())).containsOnly(label);
    }
  }

  @Test
  void seedsBesideUnquotedRedshiftsAreNoIndex() throws IOException {
    try (UserFolder folder = new UserFolder()) {
      assertThat(folder.faults("g.txt", "seed z_out\n1 1 0\n2 1 0\n3 1 0\n").get(0))
          .contains("line 2", "double quotes");
    }
  }

  /** The form of the Quijote simulations' Latin hypercube, with made-up values. */
  @Test
  void aDesignSavedByNumpyGivesOneRunARow() throws IOException {
    StringBuilder text = new StringBuilder("#Omega_m      Omega_b      h      n_s      sigma_8\n");
    Random random = new Random(1);
    for (int row = 0; row < 2000; row++) {
      double u = (row + 0.5) / 2000;
      text.append(
          String.format(
              Locale.ROOT,
              "%.18e %.18e %.18e %.18e %.18e\n",
              0.1 + 0.4 * u,
              random.nextDouble(0.03, 0.07),
              random.nextDouble(0.5, 0.9),
              random.nextDouble(0.8, 1.2),
              1 - 0.4 * u));
    }
    try (UserFolder folder = new UserFolder()) {
      Grid grid = folder.read("design.txt", text.toString());
      assertThat(grid.runs()).hasSize(2000);
      assertThat(grid.rows().get(0).run().get(Keys.SIGMA8)).isEqualTo(1 - 0.4 * (0.5 / 2000));
    }
  }
}
