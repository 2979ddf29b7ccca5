package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.Footprints.ACCELERATION;
import static io.pmfleet.kernel.simd.Footprints.CORNER;
import static io.pmfleet.kernel.simd.Footprints.FOURFOLD;
import static io.pmfleet.kernel.simd.Footprints.GATHERED;
import static io.pmfleet.kernel.simd.Footprints.SIZE;
import static io.pmfleet.kernel.simd.Footprints.X;
import static io.pmfleet.kernel.simd.Footprints.Y;
import static io.pmfleet.kernel.simd.Footprints.Z;
import static io.pmfleet.kernel.simd.Patch.sum;
import static io.pmfleet.kernel.simd.Species.CELLS;
import static io.pmfleet.kernel.simd.Species.FLOATS;
import static io.pmfleet.kernel.simd.Species.INDEX;
import static io.pmfleet.kernel.simd.Species.LANES;
import static io.pmfleet.kernel.simd.Species.ONE_BITS;
import static io.pmfleet.kernel.simd.Species.PLACE_IN_CELL;
import static io.pmfleet.kernel.simd.Species.ROUNDER;
import static io.pmfleet.kernel.simd.Species.ROUNDER_BITS;
import static io.pmfleet.kernel.simd.Species.WIDE;
import static io.pmfleet.kernel.simd.Species.whole;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** {@link Clouds} with a particle's three cells along z in one vector, whose fourth weight is 0. */
final class VectorClouds extends Clouds {
  private static final VectorSpecies<Float> FOUR = FloatVector.SPECIES_128;
  private static final Class<? extends FloatVector> NARROW = FloatVector.zero(FOUR).getClass();

  private static final VectorShuffle<Float> BY_PLACE =
      VectorShuffle.fromOp(FLOATS, lane -> lane % CELLS * 4 + lane / CELLS);
  private static final VectorShuffle<Float> ONE_CELL_ON =
      VectorShuffle.fromOp(FLOATS, lane -> (lane + 4) % LANES);
  private static final VectorShuffle<Float> TWO_CELLS_ON =
      VectorShuffle.fromOp(FLOATS, lane -> (lane + 8) % LANES);

  @Override
  public void stamp(
      float[] block,
      int side,
      float shift,
      Region region,
      Footprints prints,
      int first,
      int count) {
    int end = whole(count);
    for (int axis = 0; axis < 3; axis++) {
      stampAxis(block, axis, side, shift, region.from(axis), prints, end);
    }
    super.stamp(block, side, shift, region, prints, end, count);
  }

  /** The first axis starts the corners, and the others add to them. */
  private static void stampAxis(
      float[] block, int axis, int side, float shift, int origin, Footprints prints, int end) {
    float[] w = prints.values;
    int from = Motions.position(axis) & INDEX;
    int column = X + 3 * SIZE * axis & INDEX;
    int stride = Patch.stride(axis);
    float scale = side;
    float quadratic = prints.quadratic;
    float linear = prints.linear / 2;
    float constant = quadratic / 4;
    float slope = quadratic + linear;
    int kept = axis == 0 ? 0 : -1;
    for (int i = 0; i < end; i += LANES) {
      FloatVector place = WIDE.cast(fromArray(FLOATS, block, from + i)).mul(scale).add(shift);
      FloatVector rounded = place.add(ROUNDER);
      FloatVector past = place.sub(rounded.sub(ROUNDER));
      // An arithmetic shift by 31 gives −1 for a negative number, and else 0.
      IntVector below = past.reinterpretAsInts().lanewise(ASHR, 31);
      IntVector cell = rounded.reinterpretAsInts().sub(ROUNDER_BITS).add(below);
      IntVector part = cell.and(cell.sub(side).lanewise(ASHR, 31)).sub(origin).mul(stride);
      IntVector corner = WIDE.cast(fromArray(FLOATS, w, CORNER + i)).reinterpretAsInts().and(kept);
      WIDE.cast(corner.add(part).reinterpretAsFloats()).intoArray(w, CORNER + i);
      FloatVector d = past.add(below.and(ONE_BITS).reinterpretAsFloats()).sub(0.5f);
      if (axis == 2) {
        d.intoArray(w, column + i);
      } else {
        FloatVector even = d.abs().fma(d.abs().fma(quadratic, linear), broadcast(FLOATS, constant));
        even.sub(d.mul(slope)).intoArray(w, column + i);
        even.fma(-2f, 1f).intoArray(w, column + SIZE + i);
        even.add(d.mul(slope)).intoArray(w, column + 2 * SIZE + i);
      }
    }
  }

  @Override
  public void deposit(Footprints prints, int count, float[] sums) {
    float[] w = prints.values;
    FloatVector constant = fromArray(FOUR, prints.polynomial, 0);
    FloatVector linear = fromArray(FOUR, prints.polynomial, 4);
    FloatVector square = fromArray(FOUR, prints.polynomial, 8);
    FloatVector absolute = fromArray(FOUR, prints.polynomial, 12);
    for (int i = 0; i < count; i++) {
      FloatVector d = NARROW.cast(broadcast(FOUR, w[Z + i]));
      FloatVector z = d.abs().fma(absolute, d.fma(d.fma(square, linear), constant));
      FloatVector y0 = z.mul(w[Y + i]);
      FloatVector y1 = z.mul(w[Y + SIZE + i]);
      FloatVector y2 = z.mul(w[Y + 2 * SIZE + i]);
      FloatVector x0 = NARROW.cast(broadcast(FOUR, w[X + i]));
      FloatVector x1 = NARROW.cast(broadcast(FOUR, w[X + SIZE + i]));
      FloatVector x2 = NARROW.cast(broadcast(FOUR, w[X + 2 * SIZE + i]));
      int at = corner(w, i) & INDEX;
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
    FloatVector constant = fromArray(FLOATS, w, FOURFOLD);
    FloatVector linear = fromArray(FLOATS, w, FOURFOLD + 16);
    FloatVector square = fromArray(FLOATS, w, FOURFOLD + 32);
    FloatVector absolute = fromArray(FLOATS, w, FOURFOLD + 48);
    for (int i = from; i < to; i++) {
      FloatVector x0 = WIDE.cast(broadcast(FLOATS, w[X + i]));
      FloatVector x1 = WIDE.cast(broadcast(FLOATS, w[X + SIZE + i]));
      FloatVector x2 = WIDE.cast(broadcast(FLOATS, w[X + 2 * SIZE + i]));
      FloatVector d = WIDE.cast(broadcast(FLOATS, w[Z + i]));
      int corner = 4 * corner(w, i) & INDEX;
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
        if (CELLS > 2) {
          // One trip covers the three cells, so the polynomial stays in registers.
          sum = d.abs().fma(absolute, d.fma(d.fma(square, linear), constant)).mul(rows);
        } else {
          FloatVector even = fromArray(FLOATS, w, FOURFOLD + z);
          FloatVector slope =
              d.fma(
                  fromArray(FLOATS, w, FOURFOLD + 32 + z), fromArray(FLOATS, w, FOURFOLD + 16 + z));
          FloatVector weight =
              d.abs().fma(fromArray(FLOATS, w, FOURFOLD + 48 + z), d.fma(slope, even));
          sum = weight.fma(rows, sum);
        }
      }
      if (CELLS > 2) {
        sum = sum.add(sum.rearrange(TWO_CELLS_ON));
      }
      if (CELLS > 1) {
        sum = sum.add(sum.rearrange(ONE_CELL_ON));
      }
      sum.intoArray(w, GATHERED + 4 * i);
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
        int at = (GATHERED + 4 * i + c) & INDEX;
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
