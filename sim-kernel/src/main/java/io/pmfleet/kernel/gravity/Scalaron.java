package io.pmfleet.kernel.gravity;

import static io.pmfleet.kernel.simd.Simd.ROWS;
import static io.pmfleet.kernel.simd.Simd.SCALARONS;

import io.pmfleet.kernel.mesh.ForceField;
import io.pmfleet.kernel.mesh.Mesh;
import io.pmfleet.kernel.multigrid.Equation;
import io.pmfleet.kernel.multigrid.Multigrid;
import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.simd.Scalarons.Terms;
import io.pmfleet.kernel.simd.SevenPoints;
import io.pmfleet.kernel.state.StateInput;
import io.pmfleet.kernel.state.StateOutput;
import io.pmfleet.kernel.state.Stateful;
import java.io.IOException;
import java.util.Arrays;

/**
 * A chameleon field u &gt; 0, with stiffness·∇²(u^(n+1)) + mass·(1/u − 1) = coupling·δ.
 *
 * <p>Unscreened, u is close to 1 and the force needs its differences; screened, it is close to 0
 * and the equation needs 1/u. So the mesh holds u − 1 while u stays near 1 everywhere, and else u.
 */
final class Scalaron implements Equation, Stateful {
  /** Bounds on the largest |u − 1|, for taking up the offset and for leaving it. */
  private static final double NEAR = 0.25;

  private static final double FAR = 0.75;

  /** Keeps the stiffness, which is 1e-30 of the mass at z = 200, clear of underflow. */
  private static final double LEAST_STIFFNESS = 1e-30;

  private final Mesh field;
  private final Mesh contrast;
  private final Multigrid multigrid;
  private final Workers workers;
  private final Terms[] levels;
  private final int power;
  private final float[] excursions;
  private final Workers.Task survey = this::survey;
  private final Workers.Task shift = this::shift;
  private final ForceField.Term potential = this::addPotential;
  private float offset = 1;
  private double stiffness;
  private double mass;
  private float potentialWeight;

  /** Starts from u = 1. */
  Scalaron(int n, Toolbox tools) {
    contrast = tools.contrast;
    multigrid = tools.multigrid();
    workers = tools.workers;
    power = n + 1;
    field = new Mesh(contrast.side(), workers);
    levels = new Terms[Integer.numberOfTrailingZeros(contrast.side()) + 1];
    Arrays.setAll(levels, level -> new Terms(n));
    excursions = new float[contrast.side()];
  }

  /** Solves for u, starting from the last solution. */
  void solve(double newStiffness, double newMass, double coupling) {
    // The terms span 40 powers of ten over a run. Divided by the diagonal, they fit in floats.
    double diagonal = newMass + 6 * newStiffness * field.side() * field.side();
    stiffness = Math.max(newStiffness / diagonal, LEAST_STIFFNESS);
    mass = newMass / diagonal;
    cycle(coupling / diagonal);
    workers.forEach(field.side(), survey);
    double excursion = ROWS.farthest(excursions, 0, 0, excursions.length);
    if (offset == 1 ? excursion > FAR : excursion < NEAR) {
      offset = 1 - offset;
      workers.forEach(field.side(), shift);
      cycle(coupling / diagonal);
    }
  }

  /** The potential weight·(u^(n+1) − 1). */
  ForceField.Term potential(double weight) {
    potentialWeight = (float) weight;
    return potential;
  }

  @Override
  public String name() {
    return "the scalaron";
  }

  @Override
  public void relax(SevenPoints u, float[] source, float weight, int level, int first) {
    for (int y = 0; y < u.length(); y++) {
      u.moveToRow(y, 0);
      SCALARONS.relax(u, source, weight, levels[level], (first + y) & 1);
      u.refreshGhosts();
    }
  }

  @Override
  public void residual(
      SevenPoints u, float[] source, float weight, int level, float[] out, int to) {
    SCALARONS.residual(u, source, weight, levels[level], out, to, 0);
  }

  @Override
  public float flat() {
    return 1 - offset;
  }

  @Override
  public float floor() {
    return -offset;
  }

  @Override
  public boolean ignoresMean() {
    return false;
  }

  @Override
  public double termSize(float stored) {
    double u = (double) stored + offset;
    double laplacian =
        6 * stiffness * field.side() * field.side() * power * Math.abs(levels[0].raise(stored));
    return laplacian + mass * (Math.abs(stored) / (u * u) + 1 - offset);
  }

  @Override
  public void save(StateOutput out) throws IOException {
    out.writeFloat(offset);
    field.save(out);
  }

  @Override
  public void load(StateInput in) throws IOException {
    offset = in.readFloat();
    field.load(in);
  }

  private void cycle(double weight) {
    for (int level = 0; level < levels.length; level++) {
      int side = field.side() >> level;
      levels[level].set(offset, (float) (stiffness * side * side), (float) mass);
    }
    multigrid.solve(this, field, contrast, weight, 1);
  }

  private void survey(int x, int worker) {
    float excursion = 0;
    // One far cell settles it for a field without the offset.
    for (int y = 0; y < field.side() && excursion <= FAR; y++) {
      excursion =
          Math.max(
              excursion, ROWS.farthest(field.plane(x), field.row(y), 1 - offset, field.side()));
    }
    excursions[x] = excursion;
  }

  private void shift(int x, int worker) {
    ROWS.affine(
        field.plane(x), 0, 1, 1 - 2 * offset, field.plane(x), 0, field.side() * field.stride());
  }

  private void addPotential(int x, float[] base, float[] out) {
    SCALARONS.addPotential(
        field.plane(x),
        levels[0],
        potentialWeight,
        base,
        out,
        field.row(0),
        field.side() * field.stride());
  }
}
