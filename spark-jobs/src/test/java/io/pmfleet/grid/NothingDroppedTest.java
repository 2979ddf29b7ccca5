package io.pmfleet.grid;

import static io.pmfleet.grid.UserFolder.ids;
import static io.pmfleet.grid.UserFolder.notes;
import static io.pmfleet.grid.UserFolder.spectrum;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a reader passes over, it refuses or speaks of. */
class NothingDroppedTest {
  @AutoClose private final UserFolder user = new UserFolder();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#DIV/0!",
        "#N/A",
        "#NAME?",
        "#NV",
        "#WERT!",
        "#¡VALOR!",
        "#¿NOMBRE?",
        "#N/D",
        "#Н/Д",
        "#ДЕЛ/0!",
        "#DELING.DOOR.0!",
        "#DĚLENÍ_NULOU!",
        "#HIÁNYZIK",
        "#YOK",
        "#ΤΙΜΗ!",
        "Err:502",
        "########"
      })
  void anErrorValueIsRefusedInEveryColumn(String error) {
    for (String mark : List.of(",", ";", "\t", " ")) {
      for (int column = 0; column < 3; column++) {
        List<String> cells = new ArrayList<>(List.of("0.3", "0.8", "2"));
        cells.set(column, error);
        String bad = String.join(mark, cells) + "\n";
        String grid = "omega_m,sigma8,seed\n0.3,0.8,1\n".replace(",", mark) + bad + bad;
        assertThat(String.join("\n", user.faults("g.csv", grid)))
            .contains("line 3", "line 4", error);
        assertThat(user.faults("g.yaml", "table: g.csv")).hasSize(2);
        user.write("pk.dat", "k P other\n" + bad + spectrum("%E %E 1") + bad);
        assertThat(String.join("\n", user.faults("g.yaml", "base: {linear_pk: pk.dat}")))
            .contains("pk.dat, line 2", "pk.dat, line 104", "error value");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g.csv  | seed~1~#N/A                      | line 3
          g.csv  | h,gravity~0.7,newton~#REF!,newton | line 3
          g.csv  | h,seed~0.7,1~"#N/A",2,           | line 3
          g.csv  | h,seed~0.7,1~#N/A                | line 3
          g.yaml | base:~  h: #N/A                  | line 2
          g.yaml | seeds:~- 1~- #DIV/0!             | line 3
          g.ini  | H0 = 70~Om_m = #VALUE!           | line 2
          """)
  void norIsItACommentAnywhereElse(String name, String text, String line) {
    assertThat(user.faults(name, text.replace('~', '\n')))
        .singleElement()
        .asString()
        .contains(line);
  }

  @Test
  void aRowStaysIfItsErrorIsInAnIgnoredColumn() {
    user.write("t.csv", "ratio,seed\n#DIV/0!,1\n2,2\n");
    Grid grid = user.yaml("table: {file: t.csv, ignore: ratio}");
    assertThat(grid.rows()).hasSize(2);
    assertThat(notes(grid)).contains("line 2: '#DIV/0!' is a spreadsheet's error value");
  }

  @Test
  void commentsStayComments() {
    String comments = "########\n#TODO!\n#### 2024\n# N/A means none\n#N/A marks a gap here\n";
    assertThat(ids(user.csv("h,seed\n" + comments + "0.7,1\n")))
        .isEqualTo(ids(user.csv("h,seed\n0.7,1\n")));
    user.write("pk.dat", comments + spectrum() + comments);
    assertThat(notes(user.yaml("base: {linear_pk: pk.dat}"))).doesNotContain("Warning");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g.csv  | h,seed~0.7,1~#0.6,2                 | #0.6,2' is taken as a comment
          g.csv  | #h n_s~0.7 0.9~#n_s h~0.85 0.8      | If it is another header
          g.yaml | base: {h: }                         | h has no value
          g.yaml | {name: a, set: {group: b}}          | it replaces the group
          g.yaml | {set: {label: b}, derivatives: {h: 0.01}} | it replaces the label
          g.ini  | H0 = 70~Om_m =                      | line 2: Om_m: it has no value
          g.ini  | theory = newton~fR_logfR0 = 5       | no row uses fr0
          """)
  void whatIsPassedOverIsNamed(String name, String text, String note) {
    assertThat(notes(user.read(name, text.replace('~', '\n')))).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g.csv  | gravity,fr0~fr,1e-4~,1e-5                          | line 3 | fr0
          g.csv  | integrator,steps,seed~bullfrog,10,1~,20,2~,40,3    | line 4 | steps
          g.yaml | groups:~- {name: a, set: {integrator: fastpm}, product: &p {steps: [5, 9]}}~- {name: b, product: *p} | line 3 | steps
          g.csv  | label,h~a,0.6~b,0.7~Average,0.65                   | line 4 | 'Average'
          g.csv  | ,seed~0,1~1,2~Total,3                              | line 4 | 'Total'
          """)
  void aRowThatIsNotWhatItSeemsGetsAWarning(String name, String text, String line, String word) {
    assertThat(user.read(name, text.replace('~', '\n')).notes())
        .filteredOn(note -> note.startsWith("Warning"))
        .singleElement()
        .asString()
        .contains(line, word);
  }

  @Test
  void fillersAndProductsGetNone() {
    assertThat(notes(user.csv("gravity,fr0,fr_n\nfr,1e-4,1\nnewton,1e-4,1\n"))).isEmpty();
    assertThat(notes(user.csv("gravity,mu0,seed\nmu,0.1,1\n,0,2\n"))).isEmpty();
    assertThat(notes(user.yaml("product: {gravity: [newton, fr], fr0: [1e-5, 1e-4]}")))
        .doesNotContain("Warning");
  }

  @Test
  void theCommandLineSaysWhatItReplaces() {
    assertThat(notes(user.csv("h,seed\n0.7,1\n", "seed=2", "seed=3")))
        .contains("--with replaces its seed", "seed: it is given more than once");
    assertThat(notes(user.csv("h\n0.7\n", "seed=2", "seed=2"))).isEmpty();
  }

  @Test
  void soDoesASpectrum() {
    user.write(
        "pk.dat",
        "k P_nl P_lin\nnan nan nan\n0 0 0\n" + spectrum("%E 1 %E") + "200 1 1e-4\n200 1 1.01e-4\n");
    assertThat(notes(user.yaml("base: {linear_pk: pk.dat}")))
        .contains("'nan nan nan'", "k = 0 is passed over", "P column 3", "line 105 has the same k");
    user.write("pk.dat", "z k P\n" + spectrum("0.01 %E %E") + spectrum("0 %E %E"));
    assertThat(user.faults("g.yaml", "base: {linear_pk: pk.dat}"))
        .anyMatch(it -> it.contains("several redshifts"));
  }
}
