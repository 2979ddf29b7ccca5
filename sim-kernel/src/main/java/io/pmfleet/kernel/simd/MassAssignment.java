package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.Footprints.ACCELERATION;
import static io.pmfleet.kernel.simd.Footprints.CORNER;
import static io.pmfleet.kernel.simd.Footprints.SCRATCH;
import static io.pmfleet.kernel.simd.Footprints.SIZE;
import static io.pmfleet.kernel.simd.Footprints.X;
import static io.pmfleet.kernel.simd.Footprints.Y;
import static io.pmfleet.kernel.simd.Footprints.Z;

import java.util.Arrays;

/** Spreads particles over the 27 cells around them, and reads a field back from those cells. */
public class MassAssignment {
  /** Enough for any patch. The mask also tells C2 that offsets from a corner cannot overflow. */
  private static final int CORNER_BITS = (1 << 20) - 1;

  /** Works out a block's weights, and its particles' corners in a region's {@link Patch}. */
  public void stamp(float[] block, int side, Region region, Footprints prints, int count) {
    float[] w = prints.values;
    Arrays.fill(w, CORNER, CORNER + count, 0);
    for (int axis = 0; axis < 3; axis++) {
      int column = Motions.position(axis);
      int origin = region.from(axis);
      int stride = Patch.stride(axis);
      for (int i = 0; i < count; i++) {
        double place = (double) block[column + i] * side;
        w[SCRATCH + i] = (float) (place - (int) place - 0.5);
        w[CORNER + i] = Float.intBitsToFloat(corner(w, i) + ((int) place - origin) * stride);
      }
      for (int cell = 0; cell < 3; cell++) {
        int first = axis == 2 ? Z + cell : X + (3 * axis + cell) * SIZE;
        weigh(prints, cell, first, axis == 2 ? 4 : 1, count);
      }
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
      int corner = 4 * corner(w, i);
      float gx = 0;
      float gy = 0;
      float gz = 0;
      for (int x = 0; x < 3; x++) {
        for (int y = 0; y < 3; y++) {
          int at = Patch.force(x, y) + corner;
          float weight = w[X + x * SIZE + i] * w[Y + y * SIZE + i];
          gx += weight * (z0 * patch[at] + z1 * patch[at + 4] + z2 * patch[at + 8]);
          gy += weight * (z0 * patch[at + 1] + z1 * patch[at + 5] + z2 * patch[at + 9]);
          gz += weight * (z0 * patch[at + 2] + z1 * patch[at + 6] + z2 * patch[at + 10]);
        }
      }
      w[ACCELERATION + i] = gx;
      w[ACCELERATION + SIZE + i] = gy;
      w[ACCELERATION + 2 * SIZE + i] = gz;
    }
  }

  /** Turns the distances in the scratch into the weights of one of an axis's three cells. */
  private static void weigh(Footprints prints, int cell, int first, int apart, int count) {
    float[] w = prints.values;
    float constant = prints.polynomial[0][cell];
    float slope = prints.polynomial[1][cell];
    float curve = prints.polynomial[2][cell];
    float kink = prints.polynomial[3][cell];
    for (int i = 0; i < count; i++) {
      float d = w[SCRATCH + i];
      w[first + apart * i] = constant + d * (slope + d * curve) + Math.abs(d) * kink;
    }
  }

  static int corner(float[] values, int particle) {
    return Float.floatToRawIntBits(values[CORNER + particle]) & CORNER_BITS;
  }
}
