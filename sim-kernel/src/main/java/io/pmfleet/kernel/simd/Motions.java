package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.Footprints.SIZE;

/**
 * Per-particle arithmetic on a block: an array with a column for each of x, y, z, px, py and pz. A
 * method with a parameter {@code first} starts at that particle: callers pass 0, and the vector
 * version passes what it left over.
 */
public class Motions {
  /** The start of a position's column in a block. */
  public static int position(int axis) {
    return Simd.ORIGIN + axis * SIZE;
  }

  /** The start of a momentum's column in a block. */
  public static int momentum(int axis) {
    return position(3 + axis);
  }

  /** Along an axis, out's position = x + dt·p + shift, wrapped to [0, 1). out may be the block. */
  public void drift(
      float[] block, int axis, float dt, float shift, float[] out, int first, int count) {
    for (int i = first; i < count; i++) {
      out[position(axis) + i] =
          wrap(block[position(axis) + i] + dt * block[momentum(axis) + i] + shift);
    }
  }

  /** The two half kicks, by the accelerations g that have been gathered. */
  public void kick(float[] block, Footprints prints, Impulse impulse, int first, int count) {
    for (int axis = 0; axis < 3; axis++) {
      for (int i = first; i < count; i++) {
        float g = prints.values[Footprints.acceleration(axis) + i];
        float between = impulse.decay * block[momentum(axis) + i] + impulse.closing * g;
        float after = between + impulse.opening * g;
        impulse.acceleration = Math.max(impulse.acceleration, Math.abs(g));
        impulse.momentum = Math.max(impulse.momentum, Math.abs(between));
        impulse.outcome = Math.max(impulse.outcome, Math.abs(after));
        block[momentum(axis) + i] = after;
      }
    }
  }

  /** Marks with 1 the particles whose {@link #cell} is outside a region, and the others with 0. */
  public void markOutside(
      float[] block, int side, Region region, int[] marks, int first, int count) {
    for (int i = first; i < count; i++) {
      marks[i] = 0;
      for (int axis = 0; axis < 3; axis++) {
        int cell = cell(block[position(axis) + i], side);
        marks[i] |= cell < region.from(axis) || cell >= region.to(axis) ? 1 : 0;
      }
    }
  }

  /** The cell of a position in [0, 1). The product is exact. */
  public static int cell(float position, int side) {
    return (int) ((double) position * side);
  }

  /**
   * A position in [0, 1). In 32 bits, x − floor(x) can round to 1. Far below the box it is 0, as in
   * the vector version: a particle's cell must not depend on its place in a block.
   */
  public static float wrap(float x) {
    float wrapped = x - (float) Math.floor(x);
    return wrapped < 1 && x > -0x1p22f ? wrapped : 0;
  }

  /** A kick, p ← (decay·p + closing·g) + opening·g, and the maxima that it has met so far. */
  public static final class Impulse {
    public float decay;
    public float closing;
    public float opening;

    /** The largest |g|, and the largest |p| between the two halves; NaN if any was. */
    public float acceleration;

    public float momentum;

    /** The largest |p| after both halves. */
    public float outcome;
  }
}
