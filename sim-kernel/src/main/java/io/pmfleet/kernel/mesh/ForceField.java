package io.pmfleet.kernel.mesh;

import io.pmfleet.kernel.simd.Patch;
import io.pmfleet.kernel.simd.Region;

/** An acceleration at every cell of a mesh, worked out a region at a time. */
public interface ForceField {
  /** Must come between a solve and the first {@link #fill}. */
  void prepare();

  /** Writes the cells of a region, and one more on each side, to a {@link Patch}. */
  void fill(Region region, float[] patch, int worker);

  /** Adds a potential's pull to the field, until the field is next solved for. */
  void add(Term term);

  /** A potential that is given by how it adds to another. */
  @FunctionalInterface
  interface Term {
    /** out = base + this, on plane x. The two may be one array. */
    void addTo(int x, float[] base, float[] out);
  }
}
