package io.pmfleet.kernel.gravity;

/** A theory's equations, set up for one run. */
interface ForceLaw {
  /** Sets the toolbox's field from its density contrast. It allocates nothing. */
  void solve(double a);
}
