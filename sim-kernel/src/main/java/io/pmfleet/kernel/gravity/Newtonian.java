package io.pmfleet.kernel.gravity;

import io.pmfleet.kernel.mesh.Mesh;
import java.util.function.DoubleUnaryOperator;

/** ∇²φ = (3/2) a Ωm μ(a) δ, and g = −∇φ. Every theory builds on it. */
final class Newtonian implements ForceLaw {
  private final Toolbox tools;
  private final DoubleUnaryOperator mu;
  private final PoissonSolver poisson;

  Newtonian(Toolbox tools, DoubleUnaryOperator mu) {
    this.tools = tools;
    this.mu = mu;
    poisson = tools.poisson(tools.contrast);
  }

  @Override
  public void solve(double a) {
    if (tools.field instanceof SpectralField fullFft) {
      // It goes from δ to g in Fourier space, and never forms φ.
      fullFft.solve(strength(a));
    } else {
      tools.gradient.of(poisson.solveForForce(strength(a), a * tools.growth.d1(a)));
    }
  }

  /** Solves for φ, which grows as a·D1. An FFT writes it over δ; multigrid has a mesh for it. */
  Mesh potential(double a) {
    return poisson.solve(strength(a), a * tools.growth.d1(a));
  }

  /** The factor of δ. */
  double strength(double a) {
    return 1.5 * a * tools.spec.cosmology().omegaM() * mu.applyAsDouble(a);
  }
}
