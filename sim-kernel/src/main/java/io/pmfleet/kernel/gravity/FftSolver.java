package io.pmfleet.kernel.gravity;

import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.fft.MeshFft;
import io.pmfleet.kernel.mesh.Mesh;
import io.pmfleet.kernel.simd.Tiles.Filter;
import org.jspecify.annotations.Nullable;

/** The solvers {@code fft} and {@code fft_7pt}: a convolution, in place. */
final class FftSolver implements PoissonSolver {
  private final Mesh mesh;
  private final Greens greens;
  private final Runnable convolution;
  private final Runnable forForce;

  FftSolver(Mesh source, MeshFft fft, Forces forces, @Nullable Sharpener sharpener) {
    mesh = source;
    greens = new Greens(fft.modes(), forces, Greens.POTENTIAL);
    Filter[] filters = {greens.filter()};
    Mesh[] outputs = {source};
    convolution = fft.convolution(source, filters, outputs);
    if (sharpener == null) {
      forForce = convolution;
    } else {
      Runnable sharpened = fft.convolution(source, sharpener.gain(fft.modes()), filters, outputs);
      forForce =
          () -> {
            sharpened.run();
            sharpener.markApplied();
          };
    }
  }

  @Override
  public Mesh solve(double strength, double amplitude) {
    greens.scale(strength);
    convolution.run();
    return mesh;
  }

  @Override
  public Mesh solveForForce(double strength, double amplitude) {
    greens.scale(strength);
    forForce.run();
    return mesh;
  }
}
