package io.pmfleet.kernel.multigrid;

import io.pmfleet.kernel.simd.SevenPoints;

/** An equation L(u) = weight·source with a seven-point stencil. Level l has 1/2^l of the side. */
public interface Equation {
  /** What is solved for, as a failure's message names it. */
  String name();

  /** Relaxes the cells of a plane with y + z + first even, and refreshes its ghosts. */
  void relax(SevenPoints u, float[] source, float weight, int level, int first);

  /** Writes weight·source − L(u) for a row. */
  void residual(SevenPoints u, float[] source, float weight, int level, float[] out, int to);

  /** The solution where there is no source. */
  float flat();

  /** The value that u must stay above. */
  float floor();

  /** Whether u plus a constant solves it too. The solution with mean zero is then taken. */
  boolean ignoresMean();

  /** The size of the terms of L(u) in a cell of the finest level, which sets their rounding. */
  double termSize(float u);
}
