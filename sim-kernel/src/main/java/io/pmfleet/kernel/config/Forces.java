package io.pmfleet.kernel.config;

import java.io.Serializable;

/**
 * How forces are computed on the mesh.
 *
 * @param mesh cells a side
 * @param solver of Poisson's equation
 * @param assignment of particles to cells, and of forces back to particles
 * @param gradient points of the finite difference: 3, 5 or 7
 * @param multigrid for the multigrid solver and for a theory's own equations
 * @param sharpen whether a calibrated filter on the potential makes up for the mesh's smoothing
 */
public record Forces(
    int mesh,
    Solver solver,
    Assignment assignment,
    int gradient,
    Multigrid multigrid,
    boolean sharpen)
    implements Serializable {

  /** Refuses values out of range. */
  public Forces {
    Checks.side("mesh", mesh);
    Checks.require(
        gradient == 3 || gradient == 5 || gradient == 7,
        "gradient must be 3, 5 or 7, but is " + gradient);
    Checks.STRICT.levels(mesh, solver, false);
    Checks.STRICT.assignment(solver, assignment);
    Checks.STRICT.sharpening(solver, sharpen);
  }

  /** Forces that are not sharpened. */
  public Forces(int mesh, Solver solver, Assignment assignment, int gradient, Multigrid multigrid) {
    this(mesh, solver, assignment, gradient, multigrid, false);
  }

  /** TSC and the five-point gradient, with the default multigrid settings. */
  public static Forces of(int mesh, Solver solver) {
    return new Forces(mesh, solver, Assignment.TSC, 5, Multigrid.DEFAULT);
  }

  /** The same forces, sharpened. */
  public Forces sharpened() {
    return new Forces(mesh, solver, assignment, gradient, multigrid, true);
  }

  /** The solvers of Poisson's equation. */
  public enum Solver {
    /** The seven-point Laplacian, relaxed on the mesh. */
    MULTIGRID,
    /** The continuum Green's function, with the assignment's window divided out twice. */
    FFT,
    /** The seven-point Laplacian, inverted in Fourier space. */
    FFT_7PT,
    /** As FFT, with the gradient taken in Fourier space too. */
    FULL_FFT
  }

  /** Nearest grid point, cloud in cell, and triangular-shaped cloud. */
  public enum Assignment {
    NGP,
    CIC,
    TSC;

    /** The cells that a particle touches along an axis. */
    public int order() {
      return switch (this) {
        case NGP -> 1;
        case CIC -> 2;
        case TSC -> 3;
      };
    }
  }

  /** The shapes of a multigrid cycle. */
  public enum Cycle {
    V,
    F,
    W
  }

  /**
   * Multigrid's settings.
   *
   * @param cycle its shape
   * @param pre sweeps before restriction
   * @param post sweeps after prolongation
   * @param tolerance the residual at which to stop, over the truncation error
   */
  public record Multigrid(Cycle cycle, int pre, int post, double tolerance)
      implements Serializable {
    /** V cycles of two and one sweeps, to a hundredth of the truncation error. */
    public static final Multigrid DEFAULT = new Multigrid(Cycle.V, 2, 1, 0.01);

    public Multigrid {
      Checks.atLeast("pre", pre, 0);
      Checks.atLeast("post", post, 0);
      Checks.STRICT.sweeps(pre, post);
      Checks.positive("tolerance", tolerance);
    }
  }
}
