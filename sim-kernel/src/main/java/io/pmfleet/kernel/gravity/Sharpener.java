package io.pmfleet.kernel.gravity;

import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.fft.Modes;
import io.pmfleet.kernel.mesh.Gradient;
import io.pmfleet.kernel.mesh.Mesh;
import io.pmfleet.kernel.mesh.StencilFilter;
import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.simd.Tiles.Gain;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies the modes of the total potential by F = 1 + c1·v + c2·u + c3·u², where u = Σ
 * sin²(πn/N) and v = ¼ Σ sin²(2πn/N). An FFT that gives the whole potential does so on its way.
 * Otherwise a stencil does, after the theory's solve.
 */
final class Sharpener {
  private final SharpeningLaw law;
  private final Mesh contrast;
  private final Workers workers;
  private final float[] coefficients = new float[SharpeningLaw.TERMS];
  private boolean applied;

  /** Made when first needed. */
  private @Nullable StencilFilter stencil;

  Sharpener(RunSpec spec, Mesh contrast, Workers workers) {
    law = new SharpeningLaw(spec.cosmology(), spec.box() / spec.forces().mesh());
    this.contrast = contrast;
    this.workers = workers;
  }

  /** Comes before the solve at a scale factor. */
  void begin(double a) {
    law.write(a, coefficients);
    applied = false;
  }

  /** F as tables for an FFT. It follows {@link #begin}. */
  Gain gain(Modes modes) {
    int side = modes.side();
    float[] u = new float[side];
    float[] v = new float[side];
    for (int i = 0; i < side; i++) {
      double sine = StrictMath.sin(Math.PI * i / side);
      u[i] = (float) (sine * sine);
      v[i] = (float) (sine * sine * (1 - sine * sine));
    }
    float[] slotU = new float[modes.slots()];
    float[] slotV = new float[modes.slots()];
    for (int slot = 0; slot < slotU.length; slot++) {
      slotU[slot] = u[modes.ny(slot)] + u[Math.abs(modes.nz(slot))];
      slotV[slot] = v[modes.ny(slot)] + v[Math.abs(modes.nz(slot))];
    }
    return new Gain(coefficients, slotU, u, slotV, v);
  }

  /** An FFT has applied the gain in this solve. */
  void markApplied() {
    applied = true;
  }

  /** Comes after the solve. It writes over δ, so multigrid's next first guess stays unfiltered. */
  void finish(Gradient gradient) {
    if (applied) {
      return;
    }
    if (stencil == null) {
      stencil = new StencilFilter(contrast, workers);
    }
    stencil.apply(gradient.potential(), coefficients);
    gradient.of(contrast);
  }
}
