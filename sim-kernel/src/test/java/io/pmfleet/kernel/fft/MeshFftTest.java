package io.pmfleet.kernel.fft;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.kernel.mesh.Mesh;
import io.pmfleet.kernel.mesh.Meshes;
import io.pmfleet.kernel.parallel.Workers;
import java.util.Random;
import org.jtransforms.fft.DoubleFFT_3D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The batched transform, against JTransforms in 64 bits. */
class MeshFftTest {
  @ParameterizedTest
  @ValueSource(ints = {4, 6, 8, 10, 12, 16, 18, 20, 30, 32, 36, 48, 50, 64, 80, 96, 160})
  void matchesJTransformsAndComesBack(int side) {
    try (Workers workers = Workers.of(2)) {
      Mesh mesh = new Mesh(side, workers);
      int cells = side * side * side;
      double[] expected = new double[2 * cells];
      float[] original = new float[cells];
      Random random = new Random(side);
      for (int i = 0; i < cells; i++) {
        original[i] = random.nextFloat() - 0.5f;
        expected[2 * i] = original[i];
        Meshes.set(mesh, i / side / side, i / side % side, i % side, original[i]);
      }
      new DoubleFFT_3D(side, side, side).complexForward(expected);
      MeshFft fft = new MeshFft(side, workers);

      fft.forward(mesh);
      Modes modes = fft.modes();
      double worst = 0;
      long counted = 0;
      for (int x = 0; x < side; x++) {
        for (int slot = 0; slot < modes.slots(); slot++) {
          int at = 2 * ((x * side + modes.ny(slot)) * side + Math.floorMod(modes.nz(slot), side));
          double kept = Math.signum(modes.multiplicity(slot));
          worst = Math.max(worst, Math.abs(mesh.plane(x)[Modes.real(slot)] - kept * expected[at]));
          worst =
              Math.max(
                  worst,
                  Math.abs(
                      mesh.plane(x)[Modes.real(slot) + Modes.IMAGINARY] - kept * expected[at + 1]));
          counted += modes.multiplicity(slot);
        }
      }
      assertThat(counted).isEqualTo(cells);
      assertThat(worst / Math.sqrt(cells)).isLessThan(5e-7);

      fft.inverse(mesh);
      worst = 0;
      for (int i = 0; i < cells; i++) {
        worst =
            Math.max(
                worst,
                Math.abs(
                    mesh.get(i / side / side, i / side % side, i % side) / cells - original[i]));
      }
      assertThat(worst).isLessThan(1e-6);
    }
  }
}
