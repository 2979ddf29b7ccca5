package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.SevenPoints.ABOVE;
import static io.pmfleet.kernel.simd.SevenPoints.BELOW;
import static io.pmfleet.kernel.simd.SevenPoints.NORTH;
import static io.pmfleet.kernel.simd.SevenPoints.SOUTH;
import static io.pmfleet.kernel.simd.Species.ALTERNATING;
import static io.pmfleet.kernel.simd.Species.FLOATS;
import static io.pmfleet.kernel.simd.Species.INDEX;
import static io.pmfleet.kernel.simd.Species.LANES;
import static io.pmfleet.kernel.simd.Species.WIDE;
import static io.pmfleet.kernel.simd.Species.whole;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;

/**
 * {@link Scalarons} in whole vectors. The plain loop does what is left over.
 *
 * <p>A sweep touches every second cell. To fill all lanes, the even ones take the cells of one
 * vector's length, and the odd ones those of the next: a blend of the loads at i and i + NEXT.
 */
final class VectorScalarons extends Scalarons {
  private static final int NEXT = LANES - 1;

  @Override
  public void relax(SevenPoints field, float[] source, float weight, Terms terms, int first) {
    int packed = whole(field.length / 2);
    int from = field.start() + first;
    pack(field, source, weight, terms, from, packed);
    int unsettled = packed / LANES;
    for (int i = 0; i < unsettled; i++) {
      field.pending[i] = 2 * LANES * i;
    }
    for (int step = 0; step < MAX_NEWTON_STEPS && unsettled > 0; step++) {
      unsettled = newtonStep(field.scratch, terms, field.pending, unsettled);
    }
    unpack(field.scratch, field.plane(), from, packed);
    super.relax(field, source, weight, terms, 2 * packed + first);
  }

  /** Writes each vector of cells to the scratch: their values, then the rest of the equation. */
  private static void pack(
      SevenPoints field, float[] source, float weight, Terms terms, int from, int packed) {
    float[] here = field.plane();
    float[] below = field.planes[BELOW];
    float[] above = field.planes[ABOVE];
    float[] scratch = field.scratch;
    int south = field.starts[SOUTH] - field.start();
    int north = field.starts[NORTH] - field.start();
    VectorMask<Float> odd = WIDE.cast(fromArray(FLOATS, ALTERNATING, 0)).eq(0f);
    FloatVector c1 = broadcast(FLOATS, terms.linear);
    FloatVector c2 = broadcast(FLOATS, terms.quadratic);
    FloatVector c3 = broadcast(FLOATS, terms.cubic);
    FloatVector stiffness = broadcast(FLOATS, -terms.stiffness);
    for (int j = 0; j < 2 * packed; j += 2 * LANES) {
      int i = from + j;
      FloatVector v =
          WIDE.cast(fromArray(FLOATS, below, i)).blend(fromArray(FLOATS, below, i + NEXT), odd);
      FloatVector sum = v.mul(v.fma(v.fma(c3, c2), c1));
      v = WIDE.cast(fromArray(FLOATS, above, i)).blend(fromArray(FLOATS, above, i + NEXT), odd);
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v =
          WIDE.cast(fromArray(FLOATS, here, i + south))
              .blend(fromArray(FLOATS, here, i + south + NEXT), odd);
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v =
          WIDE.cast(fromArray(FLOATS, here, i + north))
              .blend(fromArray(FLOATS, here, i + north + NEXT), odd);
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v =
          WIDE.cast(fromArray(FLOATS, here, i - 1))
              .blend(fromArray(FLOATS, here, i - 1 + NEXT), odd);
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v =
          WIDE.cast(fromArray(FLOATS, here, i + 1))
              .blend(fromArray(FLOATS, here, i + 1 + NEXT), odd);
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v = WIDE.cast(fromArray(FLOATS, source, i)).blend(fromArray(FLOATS, source, i + NEXT), odd);
      sum.fma(stiffness, v.mul(weight)).intoArray(scratch, j + LANES);
      WIDE.cast(fromArray(FLOATS, here, i))
          .blend(fromArray(FLOATS, here, i + NEXT), odd)
          .intoArray(scratch, j);
    }
  }

  /** One step for each listed vector. Lists again those that have not settled, and counts them. */
  private static int newtonStep(float[] scratch, Terms terms, int[] pending, int count) {
    FloatVector c1 = broadcast(FLOATS, terms.linear);
    FloatVector c2 = broadcast(FLOATS, terms.quadratic);
    FloatVector c3 = broadcast(FLOATS, terms.cubic);
    FloatVector stiffness = broadcast(FLOATS, 6 * terms.stiffness);
    FloatVector steepness = broadcast(FLOATS, 6 * terms.stiffness * terms.power);
    FloatVector mass = broadcast(FLOATS, terms.mass);
    FloatVector offset = broadcast(FLOATS, terms.offset);
    FloatVector shortfall = broadcast(FLOATS, terms.offset - 1);
    FloatVector least = broadcast(FLOATS, terms.offset * (LEAST_OFFSET_U - 1));
    int unsettled = 0;
    for (int i = 0; i < count; i++) {
      int at = pending[i] & INDEX;
      FloatVector v = WIDE.cast(fromArray(FLOATS, scratch, at));
      FloatVector u = v.add(offset);
      FloatVector raised = v.mul(v.fma(v.fma(c3, c2), c1));
      FloatVector pull = raised.fma(stiffness, fromArray(FLOATS, scratch, at + LANES));
      FloatVector value = u.fma(pull, v.add(shortfall).mul(mass));
      FloatVector slope = raised.add(offset).fma(steepness, pull.add(mass));
      FloatVector cut = value.div(slope);
      FloatVector deepest = u.mul(DEEPEST_CUT);
      cut =
          u.neg()
              .blend(
                  cut.blend(deepest, deepest.lt(cut)),
                  slope.compare(GT, 0f).and(cut.add(u).compare(GT, 0f)));
      v = v.sub(cut);
      v.blend(least, v.lt(least)).intoArray(scratch, at);
      pending[unsettled] = at;
      unsettled += u.sub(cut).mul(SETTLED).lt(cut.abs()).anyTrue() ? 1 : 0;
    }
    return unsettled;
  }

  private static void unpack(float[] scratch, float[] here, int from, int packed) {
    VectorMask<Float> odd = WIDE.cast(fromArray(FLOATS, ALTERNATING, 0)).eq(0f);
    for (int j = 0; j < 2 * packed; j += 2 * LANES) {
      FloatVector solved = WIDE.cast(fromArray(FLOATS, scratch, j));
      FloatVector first = solved.blend(fromArray(FLOATS, here, from + j), odd);
      FloatVector second = WIDE.cast(fromArray(FLOATS, here, from + j + NEXT)).blend(solved, odd);
      first.intoArray(here, from + j);
      second.intoArray(here, from + j + NEXT);
    }
  }

  @Override
  public void residual(
      SevenPoints field,
      float[] source,
      float weight,
      Terms terms,
      float[] out,
      int to,
      int first) {
    float[] here = field.plane();
    float[] below = field.planes[BELOW];
    float[] above = field.planes[ABOVE];
    int south = field.starts[SOUTH] - field.start();
    int north = field.starts[NORTH] - field.start();
    int shift = to - field.start();
    int end = field.start() + whole(field.length);
    FloatVector c1 = broadcast(FLOATS, terms.linear);
    FloatVector c2 = broadcast(FLOATS, terms.quadratic);
    FloatVector c3 = broadcast(FLOATS, terms.cubic);
    FloatVector stiffness = broadcast(FLOATS, -terms.stiffness);
    FloatVector mass = broadcast(FLOATS, terms.mass);
    float offset = terms.offset;
    for (int i = field.start(); i < end; i += LANES) {
      FloatVector v = WIDE.cast(fromArray(FLOATS, here, i));
      FloatVector local =
          v.add(offset - 1)
              .div(v.add(offset))
              .fma(mass, WIDE.cast(fromArray(FLOATS, source, i)).mul(weight));
      FloatVector sum = v.mul(v.fma(v.fma(c3, c2), c1)).mul(-6f);
      v = WIDE.cast(fromArray(FLOATS, below, i));
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v = WIDE.cast(fromArray(FLOATS, above, i));
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v = WIDE.cast(fromArray(FLOATS, here, i + south));
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v = WIDE.cast(fromArray(FLOATS, here, i + north));
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v = WIDE.cast(fromArray(FLOATS, here, i - 1));
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v = WIDE.cast(fromArray(FLOATS, here, i + 1));
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      sum.fma(stiffness, local).intoArray(out, i + shift);
    }
    super.residual(field, source, weight, terms, out, to, whole(field.length));
  }

  @Override
  public void addPotential(
      float[] field, Terms terms, float weight, float[] base, float[] out, int from, int to) {
    FloatVector c1 = broadcast(FLOATS, terms.linear);
    FloatVector c2 = broadcast(FLOATS, terms.quadratic);
    FloatVector c3 = broadcast(FLOATS, terms.cubic);
    FloatVector shortfall = broadcast(FLOATS, terms.offset - 1);
    int end = from + whole(to - from);
    for (int i = from; i < end; i += LANES) {
      FloatVector v = WIDE.cast(fromArray(FLOATS, field, i));
      v.fma(v.fma(v.fma(c3, c2), c1), shortfall)
          .mul(weight)
          .add(fromArray(FLOATS, base, i))
          .intoArray(out, i);
    }
    super.addPotential(field, terms, weight, base, out, end, to);
  }
}
