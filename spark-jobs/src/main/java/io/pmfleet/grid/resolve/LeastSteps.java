package io.pmfleet.grid.resolve;

import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;

/**
 * The fewest steps of {@code bullfrog} or {@code fastpm} that a cell needs. The identities of
 * companions depend on these numbers.
 */
public final class LeastSteps {
  /** In Mpc/h. On smaller cells, any companion may take more steps than its row. */
  private static final double SMALL_CELL = 0.5;

  private LeastSteps() {}

  /**
   * Of bullfrog with a sharpened force, on cells of this size in Mpc/h. On cells of 0.5, 40 steps
   * can lose 5% of the power or more.
   */
  public static int sharpened(double cell) {
    if (cell >= 1) {
      return cell < 2 ? 40 : 20;
    }
    return (int) Math.ceil(40 / Math.max(cell, SMALL_CELL) * belowSmallCell(cell));
  }

  /** The same, of the run's own integrator. */
  static int sharpened(RunKeys run) {
    return sharpened(cell(run)) * perBullfrogStep(run);
  }

  static int ofCompanion(RunKeys run) {
    if (run.is(Keys.SHARPEN, true)) {
      return sharpened(run);
    }
    if (cell(run) >= SMALL_CELL) {
      return 1;
    }
    return (int) Math.ceil(30 * perBullfrogStep(run) * belowSmallCell(cell(run)));
  }

  /**
   * A smaller cell resolves denser halos, which long steps blow apart: on cells of 0.125 Mpc/h, 30
   * steps lose 10% of the power at k = 3 h/Mpc, and 60 lose 0.6%.
   */
  private static double belowSmallCell(double cell) {
    return StrictMath.pow(Math.max(1, SMALL_CELL / cell), 0.6);
  }

  private static int perBullfrogStep(RunKeys run) {
    return run.is(Keys.INTEGRATOR, "fastpm") ? 2 : 1;
  }

  private static double cell(RunKeys run) {
    return run.number(Keys.BOX) / run.number(Keys.MESH);
  }
}
