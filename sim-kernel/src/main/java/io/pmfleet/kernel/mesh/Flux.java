package io.pmfleet.kernel.mesh;

import static io.pmfleet.kernel.simd.Simd.ROWS;
import static io.pmfleet.kernel.simd.Simd.STENCILS;

import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.simd.SevenPoints;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The divergence ∇·[ν(|∇φ|/g) ∇φ], from the flux through each face, worked out once. */
public final class Flux {
  /**
   * ν is tabulated by the upper 16 bits of y², as a float: 128 points an octave, over all floats.
   * It needs no logarithm and no bounds, and linear interpolation is good to 3e-6.
   */
  private static final int POINTS = 1 << 15;

  /** Between two points, ν = intercept + slope·y². */
  private final float[] intercepts = new float[POINTS];

  private final float[] slopes = new float[POINTS];
  private final Mesh out;
  private final int side;
  private final Workers workers;
  private final Walker[] walkers;
  private final int runs;
  private final Workers.Task walk = this::walk;
  private Mesh potential;
  private float scale;
  private float weight;

  public Flux(DoubleUnaryOperator nu, Mesh out, Workers workers) {
    this.out = out;
    this.workers = workers;
    potential = out;
    side = out.side();
    runs = Math.min(workers.threads(), side);
    walkers = new Walker[workers.threads()];
    Arrays.setAll(walkers, worker -> new Walker());
    // From the top down. At y = 0 the flux is zero, and any ν does. Elsewhere a ν that is not
    // finite stays so, and fails the run that meets it.
    double above = 1;
    for (int i = POINTS - 1; i >= 0; i--) {
      double value = nu.applyAsDouble(Math.sqrt(Float.intBitsToFloat(i << 16)));
      value = i > 0 || Float.isFinite((float) value) ? value : above;
      double from = Float.intBitsToFloat(i << 16);
      double slope = (above - value) / (Float.intBitsToFloat(i + 1 << 16) - from);
      boolean fits =
          Float.isFinite((float) slope) && Float.isFinite((float) (value - slope * from));
      slopes[i] = fits ? (float) slope : 0;
      intercepts[i] = (float) (fits ? value - slopes[i] * from : value);
      above = value;
    }
  }

  /** Overwrites the mesh with the divergence for a potential, times a factor. */
  public void writeDivergence(Mesh newPotential, double g, double factor) {
    potential = newPotential;
    scale = (float) Math.min(side / g, Float.MAX_VALUE);
    weight = (float) (factor * side * side);
    workers.forEach(runs, walk);
  }

  private void walk(int run, int worker) {
    int from = run * side / runs;
    walkers[worker].enter(from);
    for (int x = from; x < (run + 1) * side / runs; x++) {
      walkers[worker].cross(x);
    }
  }

  /** Masks by the tables' lengths spare the bounds checks. */
  private static void timesNu(float[] squared, float[] intercepts, float[] slopes, float[] flux) {
    for (int i = 0; i < squared.length; i++) {
      int point = Float.floatToRawIntBits(squared[i]) >> 16;
      flux[i] *=
          intercepts[point & intercepts.length - 1]
              + slopes[point & slopes.length - 1] * squared[i];
    }
  }

  /** One thread's cursors, and the fluxes through the faces that it has just passed. */
  private final class Walker {
    private final SevenPoints near = new SevenPoints(side);
    private final SevenPoints far = new SevenPoints(side);
    private final SevenPoints ahead = new SevenPoints(side);
    private final float[] squared = new float[side];
    private final float[] fresh = new float[side + 1];
    private final float[] behindX = new float[side * side];
    private final float[] behindY = new float[side];

    void enter(int x) {
      potential.aimAtPlane(near, Math.floorMod(x - 1, side));
      potential.aimAtPlane(ahead, x);
      for (int y = 0; y < side; y++) {
        through(y, ahead, y, 0, 0);
        System.arraycopy(fresh, 0, behindX, y * side, side);
      }
    }

    void cross(int x) {
      potential.aimAtPlane(near, x);
      potential.aimAtPlane(far, x);
      potential.aimAtPlane(ahead, (x + 1) % side);
      through(side - 1, far, 0, 0, 1);
      System.arraycopy(fresh, 0, behindY, 0, side);
      float[] plane = out.plane(x);
      for (int y = 0; y < side; y++) {
        int row = out.row(y);
        through(y, far, y, 1, 2);
        plane[row] = weight * (fresh[0] - fresh[side - 1]);
        ROWS.combine(fresh, 1, weight, fresh, 0, -weight, plane, row + 1, side - 1);
        through(y, far, (y + 1) % side, 0, 1);
        ROWS.addChange(fresh, behindY, 0, weight, plane, row, 0, side);
        through(y, ahead, y, 0, 0);
        ROWS.addChange(fresh, behindX, y * side, weight, plane, row, 0, side);
      }
    }

    /** The flux between row y of the near plane and a row next to it, into {@code fresh}. */
    private void through(int y, SevenPoints other, int otherY, int otherZ, int axis) {
      near.moveToRow(y, 0);
      other.moveToRow(otherY, otherZ);
      STENCILS.faces(near, other, axis, scale, fresh, squared, 0);
      timesNu(squared, intercepts, slopes, fresh);
    }
  }
}
