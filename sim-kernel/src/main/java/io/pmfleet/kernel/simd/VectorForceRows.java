package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.Species.CELLS;
import static io.pmfleet.kernel.simd.Species.FLOATS;
import static io.pmfleet.kernel.simd.Species.INDEX;
import static io.pmfleet.kernel.simd.Species.LANES;
import static io.pmfleet.kernel.simd.Species.WIDE;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * {@link ForceRows} in whole vectors. A vector of each component becomes four vectors of cells.
 * First component c is shuffled so that its lanes j + c, modulo 4, hold the cells of output j.
 * Products with 0 and 1 then collect each output, and a turn within its cells puts the components
 * in place.
 */
final class VectorForceRows extends ForceRows {
  private static final VectorShuffle<Float> SPREAD_X = spread(0);
  private static final VectorShuffle<Float> SPREAD_Y = spread(1);
  private static final VectorShuffle<Float> SPREAD_Z = spread(2);
  private static final VectorShuffle<Float> TURN_1 = turn(1);
  private static final VectorShuffle<Float> TURN_2 = turn(2);
  private static final VectorShuffle<Float> TURN_3 = turn(3);

  /** Read from index 3 − j, it selects the lanes j, modulo 4. */
  private static final float[] FOURTHS = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0};

  @Override
  public void differentiate(
      float[][] planes, int[] starts, float[] weights, float[] patch, int to, int rows, int count) {
    for (int y = 0; y < rows; y++) {
      differentiateRow(planes, starts, REACH + y, weights, patch, to + 4 * y * Patch.ROW, count);
    }
  }

  private static void differentiateRow(
      float[][] planes, int[] starts, int y, float[] weights, float[] patch, int to, int count) {
    float[] here = planes[REACH];
    float[] back = planes[REACH - 1];
    float[] ahead = planes[REACH + 1];
    float[] back2 = planes[REACH - 2];
    float[] ahead2 = planes[REACH + 2];
    int row = starts[y];
    int south = starts[y - 1];
    int north = starts[y + 1];
    int south2 = starts[y - 2];
    int north2 = starts[y + 2];
    float near = weights[0];
    float far = weights.length > 1 ? weights[1] : 0;
    for (int z = 0; z < count; z += LANES) {
      int at = (row + z) & INDEX;
      FloatVector x2 = WIDE.cast(fromArray(FLOATS, ahead2, at)).sub(fromArray(FLOATS, back2, at));
      FloatVector x1 = WIDE.cast(fromArray(FLOATS, ahead, at)).sub(fromArray(FLOATS, back, at));
      FloatVector y2 =
          WIDE.cast(fromArray(FLOATS, here, north2 + z)).sub(fromArray(FLOATS, here, south2 + z));
      FloatVector y1 =
          WIDE.cast(fromArray(FLOATS, here, north + z)).sub(fromArray(FLOATS, here, south + z));
      FloatVector z2 =
          WIDE.cast(fromArray(FLOATS, here, at + 2)).sub(fromArray(FLOATS, here, at - 2));
      FloatVector z1 =
          WIDE.cast(fromArray(FLOATS, here, at + 1)).sub(fromArray(FLOATS, here, at - 1));
      FloatVector farther = WIDE.cast(broadcast(FLOATS, far));
      FloatVector alongX = WIDE.cast(farther.fma(x2, x1.mul(near)));
      FloatVector alongY = WIDE.cast(farther.fma(y2, y1.mul(near)));
      FloatVector alongZ = WIDE.cast(farther.fma(z2, z1.mul(near)));
      if (weights.length > 2) {
        FloatVector x3 =
            WIDE.cast(fromArray(FLOATS, planes[REACH + 3], at))
                .sub(fromArray(FLOATS, planes[REACH - 3], at));
        FloatVector y3 =
            WIDE.cast(fromArray(FLOATS, here, starts[y + 3] + z))
                .sub(fromArray(FLOATS, here, starts[y - 3] + z));
        FloatVector z3 =
            WIDE.cast(fromArray(FLOATS, here, at + 3)).sub(fromArray(FLOATS, here, at - 3));
        FloatVector farthest = WIDE.cast(broadcast(FLOATS, weights[2]));
        alongX = WIDE.cast(farthest.fma(x3, alongX));
        alongY = WIDE.cast(farthest.fma(y3, alongY));
        alongZ = WIDE.cast(farthest.fma(z3, alongZ));
      }
      alongX = alongX.rearrange(SPREAD_X);
      alongY = alongY.rearrange(SPREAD_Y);
      alongZ = alongZ.rearrange(SPREAD_Z);
      FloatVector first = fromArray(FLOATS, FOURTHS, 3);
      FloatVector second = fromArray(FLOATS, FOURTHS, 2);
      FloatVector third = fromArray(FLOATS, FOURTHS, 1);
      FloatVector fourth = fromArray(FLOATS, FOURTHS, 0);
      int cell = (to + 4 * z) & INDEX;
      alongX.fma(first, alongY.fma(second, alongZ.mul(third))).intoArray(patch, cell);
      alongX
          .fma(second, alongY.fma(third, alongZ.mul(fourth)))
          .rearrange(TURN_1)
          .intoArray(patch, cell + LANES);
      alongX
          .fma(third, alongY.fma(fourth, alongZ.mul(first)))
          .rearrange(TURN_2)
          .intoArray(patch, cell + 2 * LANES);
      alongX
          .fma(fourth, alongY.fma(first, alongZ.mul(second)))
          .rearrange(TURN_3)
          .intoArray(patch, cell + 3 * LANES);
    }
  }

  /** One vector of cells at a time, which needs no turn. */
  @Override
  public void interleave(
      float[][] components, int from, float kept, float[] patch, int to, int count) {
    float[] x = components[0];
    float[] y = components[1];
    float[] z = components[2];
    for (int i = 0; i < count; i += CELLS) {
      FloatVector cells = WIDE.cast(fromArray(FLOATS, patch, to + 4 * i)).mul(kept);
      cells =
          WIDE.cast(fromArray(FLOATS, x, from + i))
              .rearrange(SPREAD_X)
              .fma(fromArray(FLOATS, FOURTHS, 3), cells);
      cells =
          WIDE.cast(fromArray(FLOATS, y, from + i))
              .rearrange(SPREAD_Y)
              .fma(fromArray(FLOATS, FOURTHS, 2), cells);
      cells =
          WIDE.cast(fromArray(FLOATS, z, from + i))
              .rearrange(SPREAD_Z)
              .fma(fromArray(FLOATS, FOURTHS, 1), cells);
      cells.intoArray(patch, to + 4 * i);
    }
  }

  private static VectorShuffle<Float> spread(int component) {
    return VectorShuffle.fromOp(FLOATS, lane -> ((lane - component) & 3) * CELLS + lane / 4);
  }

  private static VectorShuffle<Float> turn(int places) {
    return VectorShuffle.fromOp(FLOATS, lane -> (lane & -4) + ((lane + places) & 3));
  }
}
