package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.Footprints.ACCELERATION;
import static io.pmfleet.kernel.simd.Footprints.CORNER;
import static io.pmfleet.kernel.simd.Footprints.SIZE;
import static io.pmfleet.kernel.simd.Footprints.X;
import static io.pmfleet.kernel.simd.Footprints.Y;
import static io.pmfleet.kernel.simd.Footprints.Z;

/** Spreads particles over the 27 cells around them, and reads a field back from those cells. */
public class Clouds {
  /** Enough for any patch. The mask also tells C2 that offsets from a corner cannot overflow. */
  private static final int CORNER_BITS = (1 << 20) - 1;

  Clouds() {}

  /**
   * Works out the weights of a block's particles, and their corners in a region's {@link Patch}.
   */
  public void stamp(float[] block, int side, Region region, Footprints prints, int count) {
    float[] w = prints.values;
    for (int i = 0; i < count; i++) {
      int corner = 0;
      for (int axis = 0; axis < 3; axis++) {
        double place = (double) block[Motions.position(axis) + i] * side;
        float d = (float) (place - (int) place - 0.5);
        corner += ((int) place - region.from(axis)) * Patch.stride(axis);
        for (int cell = 0; cell < 3; cell++) {
          w[axis == 2 ? Z + 4 * i + cell : X + (3 * axis + cell) * SIZE + i] =
              prints.weight(cell, d);
        }
      }
      w[CORNER + i] = Float.intBitsToFloat(corner);
    }
  }

  /** Adds each particle's weights to the sums of a {@link Patch}. */
  public void deposit(Footprints prints, int count, float[] sums) {
    float[] w = prints.values;
    for (int i = 0; i < count; i++) {
      float z0 = w[Z + 4 * i];
      float z1 = w[Z + 4 * i + 1];
      float z2 = w[Z + 4 * i + 2];
      for (int x = 0; x < 3; x++) {
        for (int y = 0; y < 3; y++) {
          int at = Patch.sum(x, y) + corner(w, i);
          float weight = w[X + x * SIZE + i] * w[Y + y * SIZE + i];
          sums[at] += weight * z0;
          sums[at + 1] += weight * z1;
          sums[at + 2] += weight * z2;
        }
      }
    }
  }

  /**
   * Interpolates a {@link Patch} at the particles [from, to), whose corners count its cells. The
   * accelerations of other particles may be overwritten.
   */
  public void gather(Footprints prints, int from, int to, float[] patch) {
    float[] w = prints.values;
    for (int i = from; i < to; i++) {
      float z0 = w[Z + 4 * i];
      float z1 = w[Z + 4 * i + 1];
      float z2 = w[Z + 4 * i + 2];
      for (int c = 0; c < 3; c++) {
        float sum = 0;
        for (int x = 0; x < 3; x++) {
          for (int y = 0; y < 3; y++) {
            int at = Patch.force(x, y) + 4 * corner(w, i) + c;
            float weight = w[X + x * SIZE + i] * w[Y + y * SIZE + i];
            sum += weight * (z0 * patch[at] + z1 * patch[at + 4] + z2 * patch[at + 8]);
          }
        }
        w[ACCELERATION + c * SIZE + i] = sum;
      }
    }
  }

  static int corner(float[] values, int particle) {
    return Float.floatToRawIntBits(values[CORNER + particle]) & CORNER_BITS;
  }
}
