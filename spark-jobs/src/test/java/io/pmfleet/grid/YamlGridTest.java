package io.pmfleet.grid;

import static io.pmfleet.grid.UserFolder.column;
import static io.pmfleet.grid.UserFolder.ids;
import static io.pmfleet.grid.UserFolder.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.keys.Keys;
import io.pmfleet.keys.theories.HuSawickiKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class YamlGridTest {
  private static final String DESIGN =
      """
      set: {gravity: fr}
      sample:
        method: %s
        count: %d
        ranges: {omega_m: [0.2, 0.4], H0: [60, 80], fr0: {log: [1e-7, 1e-4]}}
      seeds: {each_from: 1000}
      """;

  @AutoClose private final UserFolder user = new UserFolder();

  @Test
  void aProductRunsEachDistinctRunOnceWithSharedTwins() {
    Grid grid =
        user.yaml(
            """
            base: {box: 100, z_out: [0, 1]}
            groups:
              - name: sweep
                product: {gravity: [newton, fr], fr0: [1e-6, 1e-5]}
                seeds: [1..2, 9]
              - name: mond
                set: {gravity: mond, mond_family: n, box: ~}
            """);
    assertThat(grid.rows()).hasSize(13);
    assertThat(grid.runs()).hasSize(3 + 6 + 2);
    assertThat(column(grid, Keys.SEED)).startsWith(1L, 2L, 9L, 1L);
    assertThat(grid.rows().get(3).run().get(HuSawickiKeys.FR0)).isNull();
    assertThat(grid.rows().get(10).run())
        .isEqualTo(run("box=100 z_out=1,0 gravity=fr fr0=1e-5 seed=2"));
    assertThat(grid.rows().get(10).run().twinId()).isEqualTo(ids(grid).get(1));
    Grid.Row last = grid.rows().get(12);
    assertThat(last.run()).isEqualTo(run("z_out=1,0 gravity=mond mond_family=n"));
    assertThat(List.of(last.row(), last.group(), last.place().line()))
        .isEqualTo(List.of(12, "mond", 6));
  }

  @Test
  void laterLayersWinAndTheCommandLineWinsOverAll() {
    String grid =
        "base: {sigma8: 0.7, box: 100}\ngroups:\n- set: {box: 200}\n- set: {a_s: 2e-9}\n  seeds: 5";
    assertThat(ids(user.yaml(grid)))
        .containsExactly(run("sigma8=0.7 box=200").id(), run("a_s=2e-9 box=100 seed=5").id());
    assertThat(ids(user.yaml(grid, "box=300", "sigma8=0.9", "seed=3")))
        .containsOnly(run("box=300 sigma8=0.9 seed=3").id());
  }

  @Test
  void anchorsAndMergeKeysWork() {
    Grid grid =
        user.yaml("groups:\n- set: &small {box: 50, seed: 2}\n- set: {<<: *small, seed: 3}");
    assertThat(ids(grid)).containsExactly(run("box=50 seed=2").id(), run("box=50 seed=3").id());
  }

  @Test
  void sobolNodesFillEveryStratumAndStayWhenTheCountRises() {
    Grid grid = user.yaml(DESIGN.formatted("sobol", 64));
    assertOneNodeAStratum(grid);
    assertThat(column(grid, Keys.SEED)).startsWith(1000L, 1001L).endsWith(1063L);
    assertThat(ids(user.yaml(DESIGN.formatted("sobol", 100))))
        .startsWith(ids(grid).toArray(String[]::new));
    String reordered =
        DESIGN.replace("omega_m: [0.2, 0.4], H0: [60, 80]", "H0: [60, 80], omega_m: [0.2, 0.4]");
    assertThat(ids(user.yaml(reordered.formatted("sobol", 64)))).isEqualTo(ids(grid));
    assertThat(column(user.yaml(DESIGN.formatted("sobol\n  seed: 2", 64)), Keys.OMEGA_M))
        .doesNotContainAnyElementsOf(column(grid, Keys.OMEGA_M));
  }

  @Test
  void aLatinHypercubeIsBetterSpacedThanAnyOfManyRandomOnes() {
    Grid grid = user.yaml(DESIGN.formatted("latin", 50));
    assertOneNodeAStratum(grid);
    List<List<Double>> axes = unitAxes(grid);
    double ours = nearestPair(axes);
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      axes.forEach(axis -> Collections.shuffle(axis, random));
      assertThat(ours).isGreaterThan(1.4 * nearestPair(axes));
    }
  }

  @Test
  void bothRunsOfAPairHaveOneSeed() {
    for (String pairs :
        List.of(
            "pairs: true\nproduct: {box: [100, 200]}",
            "product: {paired: [false, true], box: [100, 200]}")) {
      Grid grid = user.yaml(pairs + "\nseeds: {each_from: 7}");
      assertThat(column(grid, Keys.SEED)).containsExactly(7L, 7L, 8L, 8L);
      assertThat(column(grid, Keys.PAIRED)).containsExactly(false, true, false, true);
    }
  }

  @Test
  void derivativesStepAroundTheRowsValue() {
    String text = "base: {sigma8: 0.834}\nderivatives: {omega_m: 0.01, sigma8: 0.015}\nseeds: 1..2";
    Grid grid = user.yaml(text);
    assertThat(column(grid, Keys.OMEGA_M))
        .containsExactly(0.31, 0.31, 0.29, 0.29, 0.3, 0.3, 0.3, 0.3);
    assertThat(column(grid, Keys.SIGMA8)).endsWith(0.834, 0.849, 0.849, 0.819, 0.819);
    assertThat(grid.rows().stream().map(Grid.Row::label).distinct())
        .containsExactly("omega_m+", "omega_m-", "sigma8+", "sigma8-");
    assertThat(column(user.yaml(text, "omega_m=0.4"), Keys.OMEGA_M))
        .startsWith(0.41, 0.41, 0.39, 0.39, 0.4);
  }

  @Test
  void aTableGroupRenamesAndIgnoresColumns() {
    user.write("designs/pk.dat", UserFolder.spectrum());
    user.write(
        "designs/d.txt", "# matter m_nu chi2 linear_pk\n0 0.25 0.1 3 pk.dat\n1 0.35 0.2 4 eh98\n");
    Grid grid =
        user.yaml(
            """
            table: {file: designs/d.txt, rename: {matter: omega_m}, ignore: [m_nu, chi2]}
            product: {box: [100, 200]}
            seeds: {each_from: 0}
            """);
    assertThat(column(grid, Keys.OMEGA_M)).containsExactly(0.25, 0.25, 0.35, 0.35);
    assertThat(column(grid, Keys.SEED)).containsExactly(0L, 0L, 1L, 1L);
    assertThat(ids(user.throughCsv(grid))).isEqualTo(ids(grid));
    assertThat(user.faults("g.yaml", "table: {file: designs/d.txt, ignore: [Matter, m_nu, chi2]}"))
        .anyMatch(
            line -> line.contains("Matter: the table has no such column. Its nearest is matter"));
  }

  @Test
  void aDesignKeepsItsIdentitiesAsCsv() {
    Grid grid =
        user.yaml(
            DESIGN.formatted("sobol", 20) + "pairs: true\nbase: {z_out: [0.7, 0], a_s: 2.1e-9}");
    assertThat(ids(user.throughCsv(grid))).hasSize(40).isEqualTo(ids(grid));
  }

  private static void assertOneNodeAStratum(Grid grid) {
    int count = grid.rows().size();
    for (List<Double> axis : unitAxes(grid)) {
      assertThat(axis.stream().map(share -> (int) (share * count)).sorted())
          .isEqualTo(IntStream.range(0, count).boxed().toList());
    }
  }

  private static List<List<Double>> unitAxes(Grid grid) {
    return List.of(
        new ArrayList<>(column(grid, Keys.OMEGA_M).stream().map(x -> (x - 0.2) / 0.2).toList()),
        new ArrayList<>(column(grid, Keys.H).stream().map(x -> (x - 0.6) / 0.2).toList()),
        new ArrayList<>(
            column(grid, HuSawickiKeys.FR0).stream().map(x -> (Math.log10(x) + 7) / 3).toList()));
  }

  private static double nearestPair(List<List<Double>> axes) {
    double least = 3;
    for (int i = 0; i < axes.get(0).size(); i++) {
      for (int j = 0; j < i; j++) {
        double squared = 0;
        for (List<Double> axis : axes) {
          squared += Math.pow(axis.get(i) - axis.get(j), 2);
        }
        least = Math.min(least, squared);
      }
    }
    return Math.sqrt(least);
  }
}
