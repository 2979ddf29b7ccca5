package io.pmfleet.kernel.ics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pmfleet.kernel.Reference;
import io.pmfleet.kernel.cosmology.Growth.Term;
import io.pmfleet.kernel.mesh.Mesh;
import io.pmfleet.kernel.mesh.Meshes;
import io.pmfleet.kernel.parallel.Workers;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PotentialsTest {
  /** Amplitude, n and phase of the density waves of lpt_plane_waves.csv. */
  private static final double[][] WAVES = {
    {1, 1, 0, 0, 0.3}, {0.8, 1, 2, 0, 1.1}, {0.6, 0, -1, 1, 2}, {0.5, 2, 1, -1, -0.7}
  };

  private static final List<String> COLUMNS = List.of("psi1", "psi2", "psi3a", "psi3b", "psi3c");
  private static final double[] EINSTEIN_DE_SITTER = {1, -3. / 7, -1. / 3, 10. / 21, -1. / 7};

  @ParameterizedTest
  @CsvSource({"16, false", "16, true", "48, false"})
  void eachTermMatchesTheExactPlaneWaves(int side, boolean dealias) {
    List<Reference.Row> rows = Reference.rows("lpt_plane_waves.csv");
    assertThat(rows).hasSize(12);
    try (Workers workers = Workers.of(2)) {
      FourierGrid grid = new FourierGrid(side, workers);
      Potentials potentials = new Potentials(grid, waves(grid), 3, dealias);
      int step = side / 16;
      for (Term term : Term.values()) {
        Mesh[] psi = only(term, potentials).toCells();
        for (Reference.Row row : rows) {
          for (int axis = 0; axis < 3; axis++) {
            String column = COLUMNS.get(term.ordinal()) + "_" + "xyz".charAt(axis);
            double found =
                psi[axis].get(
                    step * row.integer("i"), step * row.integer("j"), step * row.integer("k"));
            assertThat(found).as(column).isCloseTo(row.number(column), within(5e-8));
          }
        }
      }
    }
  }

  /** On 6³ points the waves' products alias. On 24³ they do not, and are cut to the same modes. */
  @Test
  void dealiasingKeepsOnlyTheTrueLowModes() {
    try (Workers workers = Workers.of(1)) {
      FourierGrid coarse = new FourierGrid(6, workers);
      FourierGrid fine = new FourierGrid(24, workers);
      for (Term term : List.of(Term.SECOND, Term.THIRD_A)) {
        Mesh exact =
            coarse.resample(only(term, new Potentials(fine, waves(fine), 3, false)).scalar(), fine);
        Mesh padded = only(term, new Potentials(coarse, waves(coarse), 3, true)).scalar();
        Mesh aliased = only(term, new Potentials(coarse, waves(coarse), 3, false)).scalar();
        assertThat(distance(padded, exact)).isLessThan(1e-9);
        assertThat(distance(aliased, exact)).isGreaterThan(1e-6);
      }
    }
  }

  private static double distance(Mesh a, Mesh b) {
    double largest = 0;
    for (int x = 0; x < a.side(); x++) {
      for (int i = 0; i < a.plane(x).length; i++) {
        largest = Math.max(largest, Math.abs(a.plane(x)[i] - b.plane(x)[i]));
      }
    }
    return largest;
  }

  private static Potentials.Flow only(Term term, Potentials potentials) {
    return potentials.flow(other -> other == term ? EINSTEIN_DE_SITTER[term.ordinal()] : 0);
  }

  private static Mesh waves(FourierGrid grid) {
    int side = grid.side;
    Mesh density = grid.zeros();
    for (int cell = 0; cell < side * side * side; cell++) {
      int x = cell / (side * side);
      int y = cell / side % side;
      int z = cell % side;
      double sum = 0;
      for (double[] w : WAVES) {
        sum += w[0] * Math.cos(2 * Math.PI * (w[1] * x + w[2] * y + w[3] * z) / side + w[4]);
      }
      Meshes.set(density, x, y, z, (float) sum);
    }
    grid.solve(density);
    return density;
  }
}
