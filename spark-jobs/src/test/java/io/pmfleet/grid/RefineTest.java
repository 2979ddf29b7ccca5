package io.pmfleet.grid;

import static io.pmfleet.grid.UserFolder.column;
import static io.pmfleet.grid.UserFolder.ids;
import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.keys.Keys;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefineTest {
  private final UserFolder user = new UserFolder();

  @AfterEach
  void clear() throws IOException {
    user.close();
  }

  @Test
  void companionsAreOrdinaryRunsAfterTheUsersRows() {
    String grid = "groups:\n- {set: {gravity: fr, fr0: 1e-5, multipoles: true}%s}\n- {seeds: 9}";
    Grid refined = user.yaml(grid.formatted(", refine: 2"), "box=200");
    assertThat(ids(refined).subList(0, 2)).isEqualTo(ids(user.yaml(grid.formatted(""), "box=200")));
    assertThat(ids(refined).subList(2, 6))
        .isEqualTo(
            ids(user.csv("box,particles\n100,64\n100,32\n50,64\n50,32", "gravity=fr", "fr0=1e-5")));
    assertThat(refined.rows().get(5).companion()).isEqualTo(new Companion(0, 2, false));
    assertThat(refined.runs()).hasSize(2 * 5 + 1);
  }

  @ParameterizedTest
  @CsvSource({
    "128, 30, bullfrog, 30 30 30 46 30 69 46",
    "128, 50, bullfrog, 50 50 50 50 50 69 50",
    "64, 10, fastpm, 10 91 10 138 91 209 138"
  })
  void smallCellsTakeMoreStepsAndACoarseRunThoseOfTheLevelBefore(
      int box, int steps, String integrator, String expected) {
    Grid grid = user.yaml("refine: 3", "box=" + box, "steps=" + steps, "integrator=" + integrator);
    assertThat(column(grid, Keys.STEPS).stream().map(String::valueOf))
        .containsExactly(expected.split(" "));
  }

  @Test
  void sharpenedCompanionsTakeTheStepsThatTheirCellsNeed() {
    Grid grid =
        user.yaml("refine: 3", "box=256", "steps=20", "integrator=bullfrog", "sharpen=true");
    assertThat(column(grid, Keys.STEPS)).containsExactly(20, 40, 20, 80, 40, 122, 80);
  }

  @Test
  void moreSeedsFollowTheRowsOwnAndSurviveTheCsvForm() {
    Grid grid = user.yaml("seeds: 7\npairs: true\nrefine: {levels: 1, seeds: 2}");
    assertThat(column(grid, Keys.SEED)).containsExactly(7L, 7L, 7L, 7L, 8L, 8L, 7L, 7L, 8L, 8L);
    assertThat(grid.runs()).hasSize(10);
    Grid again = user.throughCsv(grid);
    assertThat(ids(again)).isEqualTo(ids(grid));
    assertThat(again.ownRows()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          particles: 18             | 1                       | half of particles = 18
          mesh: 90                  | 1                       | half of mesh = 90
          pk_mesh: 4                | 1                       | half of pk_mesh = 4
          linear_pk: p.txt, box: 8  | 2                       | box=2 particles=64 mesh=128 cannot run: linear_pk = p.txt covers
          box: 16                   | 6                       | cannot run: linear_pk = builtin covers
          box: 256                  | 7                       | from 0 to 6
          box: 256                  | {seeds: 2}              | no levels
          """)
  void aCompanionThatCannotExistIsRefusedAtItsLine(String base, String refine, String cause) {
    user.write("p.txt", UserFolder.spectrum());
    assertThat(user.faults("g.yaml", "base: {" + base + "}\nrefine: " + refine))
        .singleElement()
        .asString()
        .contains("line 2: refine", cause);
  }

  @Test
  void soIsOneOfASnapshot() throws IOException {
    try (var start = getClass().getResourceAsStream("../release/start.gadget")) {
      user.write("start.gadget", start.readAllBytes());
    }
    assertThat(user.faults("g.yaml", "base: {initial_snapshot: start.gadget}\nrefine: 1"))
        .singleElement()
        .asString()
        .contains("line 2: refine", "snapshot");
  }
}
