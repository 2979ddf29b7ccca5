package io.pmfleet.kernel.multigrid;

import static io.pmfleet.kernel.simd.Simd.STENCILS;

import io.pmfleet.kernel.simd.SevenPoints;

/** L(u) = ∇²u, on a mesh of the given side. */
public record Poisson(int side) implements Equation {
  @Override
  public String name() {
    return "the potential";
  }

  @Override
  public void relax(SevenPoints u, float[] source, float weight, int level, int first) {
    STENCILS.relax(u, source, weight / perArea(level), first);
  }

  @Override
  public void residual(
      SevenPoints u, float[] source, float weight, int level, float[] out, int to) {
    STENCILS.residual(u, source, weight, perArea(level), out, to, 0);
  }

  @Override
  public float flat() {
    return 0;
  }

  @Override
  public float floor() {
    return Float.NEGATIVE_INFINITY;
  }

  @Override
  public boolean ignoresMean() {
    return true;
  }

  @Override
  public double termSize(float u) {
    return 6.0 * perArea(0) * Math.abs(u);
  }

  private int perArea(int level) {
    return (side >> level) * (side >> level);
  }
}
