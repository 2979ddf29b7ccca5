package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.Footprints.ACCELERATION;
import static io.pmfleet.kernel.simd.Footprints.CORNER;
import static io.pmfleet.kernel.simd.Footprints.SCRATCH;
import static io.pmfleet.kernel.simd.Footprints.SIZE;
import static io.pmfleet.kernel.simd.Footprints.X;
import static io.pmfleet.kernel.simd.Footprints.Y;
import static io.pmfleet.kernel.simd.Footprints.Z;
import static io.pmfleet.kernel.simd.Patch.sum;
import static io.pmfleet.kernel.simd.Species.CELLS;
import static io.pmfleet.kernel.simd.Species.FLOATS;
import static io.pmfleet.kernel.simd.Species.INDEX;
import static io.pmfleet.kernel.simd.Species.LANES;
import static io.pmfleet.kernel.simd.Species.PLACE_IN_CELL;
import static io.pmfleet.kernel.simd.Species.ROUNDER;
import static io.pmfleet.kernel.simd.Species.WIDE;
import static io.pmfleet.kernel.simd.Species.whole;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link MassAssignment} with a particle's three cells along z in one vector, whose fourth weight
 * is 0.
 */
final class VectorMassAssignment extends MassAssignment {
  private static final VectorSpecies<Float> FOUR = FloatVector.SPECIES_128;
  private static final Class<? extends FloatVector> NARROW = FloatVector.zero(FOUR).getClass();

  private static final VectorShuffle<Float> BY_PLACE =
      VectorShuffle.fromOp(FLOATS, lane -> lane % CELLS * 4 + lane / CELLS);
  private static final VectorShuffle<Float> ONE_CELL_ON =
      VectorShuffle.fromOp(FLOATS, lane -> (lane + 4) % LANES);
  private static final VectorShuffle<Float> TWO_CELLS_ON =
      VectorShuffle.fromOp(FLOATS, lane -> (lane + 8) % LANES);

  private static final VectorShuffle<Float> FOURFOLD =
      VectorShuffle.fromOp(FLOATS, lane -> lane / 4);

  /** Multiplying by this inside a fused multiply-add makes a tie round towards zero. */
  private static final float ALMOST_ONE = Math.nextDown(1f);

  /** Goes on to the end of its last vector. Whatever the block holds there is never used. */
  @Override
  public void stamp(float[] block, int side, Region region, Footprints prints, int count) {
    float lastCorner = ROUNDER;
    for (int axis = 0; axis < 3; axis++) {
      lastCorner += (region.to(axis) - 1 - region.from(axis)) * Patch.stride(axis);
    }
    for (int i = 0; i < count; i += LANES) {
      WIDE.cast(broadcast(FLOATS, lastCorner)).intoArray(prints.values, CORNER + i);
    }
    for (int axis = 0; axis < 3; axis++) {
      stampAxis(block, axis, side, region.to(axis) - 0.5f, prints, count);
    }
    weighAlongZ(prints, count);
  }

  /** Counts cells back from the centre of the region's last. Along z it leaves d in the scratch. */
  private static void stampAxis(
      float[] block, int axis, float side, float lastCentre, Footprints prints, int count) {
    float[] w = prints.values;
    int from = Motions.position(axis) & INDEX;
    int column = X + 3 * SIZE * axis & INDEX;
    float stride = Patch.stride(axis);
    float constant = prints.polynomial[0][2];
    float slope = prints.polynomial[1][2];
    float square = prints.polynomial[2][2];
    float absolute = prints.polynomial[3][2];
    for (int i = 0; i < count; i += LANES) {
      FloatVector place = WIDE.cast(fromArray(FLOATS, block, from + i)).fma(side, -lastCentre);
      FloatVector cell = place.fma(ALMOST_ONE, ROUNDER).sub(ROUNDER);
      FloatVector d = place.sub(cell);
      cell.fma(broadcast(FLOATS, stride), fromArray(FLOATS, w, CORNER + i))
          .intoArray(w, CORNER + i);
      if (axis == 2) {
        d.intoArray(w, SCRATCH + i);
      } else {
        FloatVector even = d.abs().fma(d.abs().fma(square, absolute), broadcast(FLOATS, constant));
        even.sub(d.mul(slope)).intoArray(w, column + i);
        even.fma(-2f, 1f).intoArray(w, column + SIZE + i);
        even.add(d.mul(slope)).intoArray(w, column + 2 * SIZE + i);
      }
    }
  }

  private static void weighAlongZ(Footprints prints, int count) {
    float[] w = prints.values;
    FloatVector constant = fromArray(FLOATS, prints.polynomial[0], 0);
    FloatVector slope = fromArray(FLOATS, prints.polynomial[1], 0);
    FloatVector square = fromArray(FLOATS, prints.polynomial[2], 0);
    FloatVector absolute = fromArray(FLOATS, prints.polynomial[3], 0);
    for (int i = 0; i < count; i += CELLS) {
      FloatVector d = WIDE.cast(fromArray(FLOATS, w, SCRATCH + i)).rearrange(FOURFOLD);
      d.abs().fma(absolute, d.fma(d.fma(square, slope), constant)).intoArray(w, Z + 4 * i);
    }
  }

  @Override
  public void deposit(Footprints prints, int count, float[] sums) {
    float[] w = prints.values;
    for (int i = 0; i < count; i++) {
      FloatVector z = NARROW.cast(fromArray(FOUR, w, Z + 4 * i));
      FloatVector y0 = z.mul(w[Y + i]);
      FloatVector y1 = z.mul(w[Y + SIZE + i]);
      FloatVector y2 = z.mul(w[Y + 2 * SIZE + i]);
      FloatVector x0 = NARROW.cast(broadcast(FOUR, w[X + i]));
      FloatVector x1 = NARROW.cast(broadcast(FOUR, w[X + SIZE + i]));
      FloatVector x2 = NARROW.cast(broadcast(FOUR, w[X + 2 * SIZE + i]));
      int at = corner(w, i);
      x0.fma(y0, fromArray(FOUR, sums, at + sum(0, 0))).intoArray(sums, at + sum(0, 0));
      x0.fma(y1, fromArray(FOUR, sums, at + sum(0, 1))).intoArray(sums, at + sum(0, 1));
      x0.fma(y2, fromArray(FOUR, sums, at + sum(0, 2))).intoArray(sums, at + sum(0, 2));
      x1.fma(y0, fromArray(FOUR, sums, at + sum(1, 0))).intoArray(sums, at + sum(1, 0));
      x1.fma(y1, fromArray(FOUR, sums, at + sum(1, 1))).intoArray(sums, at + sum(1, 1));
      x1.fma(y2, fromArray(FOUR, sums, at + sum(1, 2))).intoArray(sums, at + sum(1, 2));
      x2.fma(y0, fromArray(FOUR, sums, at + sum(2, 0))).intoArray(sums, at + sum(2, 0));
      x2.fma(y1, fromArray(FOUR, sums, at + sum(2, 1))).intoArray(sums, at + sum(2, 1));
      x2.fma(y2, fromArray(FOUR, sums, at + sum(2, 2))).intoArray(sums, at + sum(2, 2));
    }
  }

  @Override
  public void gather(Footprints prints, int from, int to, float[] patch) {
    sumOverCells(prints.values, from, to, patch);
    sortIntoColumns(prints.values, whole(from), to);
  }

  /** Leaves four floats for each particle, of which the first three are its acceleration. */
  private static void sumOverCells(float[] w, int from, int to, float[] patch) {
    for (int i = from; i < to; i++) {
      FloatVector x0 = WIDE.cast(broadcast(FLOATS, w[X + i]));
      FloatVector x1 = WIDE.cast(broadcast(FLOATS, w[X + SIZE + i]));
      FloatVector x2 = WIDE.cast(broadcast(FLOATS, w[X + 2 * SIZE + i]));
      int corner = 4 * corner(w, i);
      FloatVector sum = WIDE.cast(FloatVector.zero(FLOATS));
      for (int z = 0; z < 12; z += LANES) {
        FloatVector rows = FloatVector.zero(FLOATS);
        for (int y = 0; y < 3; y++) {
          int at = Simd.ORIGIN + 4 * y * Patch.ROW + z;
          FloatVector row =
              x2.fma(
                  fromArray(FLOATS, patch, corner + (at + 8 * Patch.PLANE)),
                  x1.fma(
                      fromArray(FLOATS, patch, corner + (at + 4 * Patch.PLANE)),
                      x0.mul(fromArray(FLOATS, patch, corner + at))));
          rows = WIDE.cast(broadcast(FLOATS, w[Y + y * SIZE + i])).fma(row, rows);
        }
        FloatVector weights =
            WIDE.cast(fromArray(FLOATS, w, Z + 4 * i + z / 4)).rearrange(FOURFOLD);
        sum = weights.fma(rows, sum);
      }
      if (CELLS > 2) {
        sum = sum.add(sum.rearrange(TWO_CELLS_ON));
      }
      if (CELLS > 1) {
        sum = sum.add(sum.rearrange(ONE_CELL_ON));
      }
      sum.intoArray(w, SCRATCH + 4 * i);
    }
  }

  /** Four loads, each a lane earlier, hold one component of a vector's worth. It may overshoot. */
  private static void sortIntoColumns(float[] w, int from, int to) {
    FloatVector place = WIDE.cast(fromArray(FLOATS, PLACE_IN_CELL, 0));
    VectorMask<Float> second = place.eq(1f);
    VectorMask<Float> third = place.eq(2f);
    VectorMask<Float> fourth = place.eq(3f);
    for (int c = 0; c < 3; c++) {
      for (int i = from; i < to; i += LANES) {
        int at = (SCRATCH + 4 * i + c) & INDEX;
        WIDE.cast(fromArray(FLOATS, w, at))
            .blend(fromArray(FLOATS, w, at + LANES - 1), second)
            .blend(fromArray(FLOATS, w, at + 2 * (LANES - 1)), third)
            .blend(fromArray(FLOATS, w, at + 3 * (LANES - 1)), fourth)
            .rearrange(BY_PLACE)
            .intoArray(w, ACCELERATION + c * SIZE + i);
      }
    }
  }
}
