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

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/**
 * {@link Scalarons} in whole vectors. The plain loop does what is left over.
 *
 * <p>A sweep touches every second cell. To fill all lanes, the even ones take the cells of one
 * vector's length, and the odd ones those of the next: a blend of the loads at i and i + NEXT.
 *
 * <p>A sweep has two loops, since one would need more than AVX2's 16 registers. The neighbours go
 * into two sums, which halves the chain of additions that wait for each other. {@link
 * VectorSquares} has the common case, since a branch within a loop can get its vectors boxed.
 */
final class VectorScalarons extends Scalarons {
  static final int NEXT = LANES - 1;

  /** The cells of both colours that one vector of a sweep spans. */
  static final int SPAN = 2 * LANES;

  @Override
  public void relax(SevenPoints field, float[] source, float weight, Terms terms, int first) {
    int covered = field.length & -SPAN;
    int from = field.start() + first;
    if (terms.isSquare()) {
      VectorSquares.pulls(field, source, weight, terms, from, from + covered);
    } else {
      pulls(field, source, weight, terms, from, from + covered);
    }
    int unsettled = step(field, terms, from, from, from + covered, 0);
    // A few vectors in a hundred, where a halo has come or gone. Their pulls stay as they are.
    for (int steps = 1; unsettled > 0 && steps < MAX_NEWTON_STEPS; steps++) {
      int listed = unsettled;
      unsettled = 0;
      for (int i = 0; i < listed; i++) {
        unsettled = step(field, terms, from, field.pending[i], field.pending[i] + SPAN, unsettled);
      }
    }
    super.relax(field, source, weight, terms, covered + first);
  }

  /**
   * One Newton step for every second float of [from, to), whose pulls start with that of {@code
   * origin}. Lists the vectors that have not settled after those already listed, and returns the
   * new count.
   */
  private static int step(
      SevenPoints field, Terms terms, int origin, int from, int to, int listed) {
    return terms.isSquare()
        ? VectorSquares.newtonStep(field, terms, origin, from, to, listed)
        : newtonStep(field, terms, origin, from, to, listed);
  }

  /** Writes the pulls, weight·source − stiffness·Σ_neighbours Y, to the scratch. */
  private static void pulls(
      SevenPoints field, float[] source, float weight, Terms terms, int from, int to) {
    float[] here = field.plane();
    float[] below = field.planes[BELOW];
    float[] above = field.planes[ABOVE];
    int south = field.starts[SOUTH] - field.start();
    int north = field.starts[NORTH] - field.start();
    float[] scratch = field.scratch;
    VectorMask<Float> odd = WIDE.cast(fromArray(FLOATS, ALTERNATING, 0)).eq(0f);
    FloatVector c1 = broadcast(FLOATS, terms.linear);
    FloatVector c2 = broadcast(FLOATS, terms.quadratic);
    FloatVector c3 = broadcast(FLOATS, terms.cubic);
    FloatVector stiffness = broadcast(FLOATS, -terms.stiffness);
    for (int at = from; at < to; at += SPAN) {
      int i = at & INDEX;
      int s = (i + south) & INDEX;
      int n = (i + north) & INDEX;
      FloatVector v =
          WIDE.cast(fromArray(FLOATS, above, i)).blend(fromArray(FLOATS, above, i + NEXT), odd);
      FloatVector sum = v.mul(v.fma(v.fma(c3, c2), c1));
      v = WIDE.cast(fromArray(FLOATS, below, i)).blend(fromArray(FLOATS, below, i + NEXT), odd);
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v = WIDE.cast(fromArray(FLOATS, here, s)).blend(fromArray(FLOATS, here, s + NEXT), odd);
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v = WIDE.cast(fromArray(FLOATS, here, n)).blend(fromArray(FLOATS, here, n + NEXT), odd);
      FloatVector second = v.mul(v.fma(v.fma(c3, c2), c1));
      v =
          WIDE.cast(fromArray(FLOATS, here, i - 1))
              .blend(fromArray(FLOATS, here, i + NEXT - 1), odd);
      second = v.fma(v.fma(v.fma(c3, c2), c1), second);
      v = WIDE.cast(fromArray(FLOATS, here, i + 1)).blend(fromArray(FLOATS, here, i + LANES), odd);
      second = v.fma(v.fma(v.fma(c3, c2), c1), second);
      v = WIDE.cast(fromArray(FLOATS, source, i)).blend(fromArray(FLOATS, source, i + NEXT), odd);
      sum.add(second).fma(stiffness, v.mul(weight)).intoArray(scratch, Simd.ORIGIN + at - from);
    }
  }

  private static int newtonStep(
      SevenPoints field, Terms terms, int origin, int from, int to, int listed) {
    float[] here = field.plane();
    float[] scratch = field.scratch;
    int[] pending = field.pending;
    VectorMask<Float> odd = WIDE.cast(fromArray(FLOATS, ALTERNATING, 0)).eq(0f);
    FloatVector c1 = broadcast(FLOATS, 6 * terms.stiffness * terms.linear);
    FloatVector c2 = broadcast(FLOATS, 6 * terms.stiffness * terms.quadratic);
    FloatVector c3 = broadcast(FLOATS, 6 * terms.stiffness * terms.cubic);
    FloatVector quartic = broadcast(FLOATS, terms.steepness * terms.cubic);
    FloatVector cubic = broadcast(FLOATS, terms.steepness * (1 - terms.cubic));
    FloatVector mass = broadcast(FLOATS, terms.mass);
    FloatVector offset = broadcast(FLOATS, terms.offset);
    FloatVector shortfall = broadcast(FLOATS, terms.offset - 1);
    FloatVector least = broadcast(FLOATS, terms.offset * (LEAST_OFFSET_U - 1));
    int unsettled = listed;
    for (int at = from; at < to; at += SPAN) {
      int i = at & INDEX;
      FloatVector one = WIDE.cast(fromArray(FLOATS, here, i));
      FloatVector two = WIDE.cast(fromArray(FLOATS, here, i + NEXT));
      FloatVector v = one.blend(two, odd);
      FloatVector u = v.add(offset);
      FloatVector own = v.fma(v.fma(c3, c2), c1);
      FloatVector pull = v.fma(own, fromArray(FLOATS, scratch, Simd.ORIGIN + at - origin));
      FloatVector value = u.fma(pull, v.add(shortfall).mul(mass));
      FloatVector curved = u.mul(u).mul(u.fma(quartic, cubic).mul(u));
      FloatVector atRoot = curved.add(mass);
      FloatVector slope = atRoot.add(value);
      FloatVector size = value.abs().mul(CAUTION);
      // A maximum with a positive float is that of their bits, which is much cheaper.
      IntVector capped = slope.reinterpretAsInts().max(size.reinterpretAsInts());
      v = v.sub(value.mul(u).div(WIDE.cast(capped.reinterpretAsFloats())));
      v = v.blend(least, v.lt(least));
      v.blend(one, odd).intoArray(here, i);
      two.blend(v, odd).intoArray(here, i + NEXT);
      FloatVector share = atRoot.mul(SETTLED);
      IntVector larger = share.reinterpretAsInts().max(curved.reinterpretAsInts());
      if (slope.mul(share).lt(size.mul(WIDE.cast(larger.reinterpretAsFloats()))).anyTrue()) {
        pending[unsettled++] = at;
      }
    }
    return unsettled;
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
    if (terms.isSquare()) {
      VectorSquares.residual(field, source, weight, terms, out, to - field.start());
    } else {
      residualOfAny(field, source, weight, terms, out, to - field.start());
    }
    super.residual(field, source, weight, terms, out, to, whole(field.length));
  }

  private static void residualOfAny(
      SevenPoints field, float[] source, float weight, Terms terms, float[] out, int shift) {
    float[] here = field.plane();
    float[] below = field.planes[BELOW];
    float[] above = field.planes[ABOVE];
    int south = field.starts[SOUTH] - field.start();
    int north = field.starts[NORTH] - field.start();
    int end = field.start() + whole(field.length);
    FloatVector c1 = broadcast(FLOATS, terms.linear);
    FloatVector c2 = broadcast(FLOATS, terms.quadratic);
    FloatVector c3 = broadcast(FLOATS, terms.cubic);
    FloatVector stiffness = broadcast(FLOATS, -terms.stiffness);
    FloatVector mass = broadcast(FLOATS, terms.mass);
    float offset = terms.offset;
    for (int at = field.start(); at < end; at += LANES) {
      int i = at & INDEX;
      FloatVector v = WIDE.cast(fromArray(FLOATS, here, i));
      FloatVector local =
          v.add(offset - 1)
              .div(v.add(offset))
              .fma(mass, WIDE.cast(fromArray(FLOATS, source, i)).mul(weight));
      FloatVector sum = v.mul(v.fma(v.fma(c3, c2), c1)).mul(-6f);
      v = WIDE.cast(fromArray(FLOATS, above, i));
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v = WIDE.cast(fromArray(FLOATS, below, i));
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v = WIDE.cast(fromArray(FLOATS, here, i + south));
      sum = v.fma(v.fma(v.fma(c3, c2), c1), sum);
      v = WIDE.cast(fromArray(FLOATS, here, i + north));
      FloatVector second = v.mul(v.fma(v.fma(c3, c2), c1));
      v = WIDE.cast(fromArray(FLOATS, here, i - 1));
      second = v.fma(v.fma(v.fma(c3, c2), c1), second);
      v = WIDE.cast(fromArray(FLOATS, here, i + 1));
      second = v.fma(v.fma(v.fma(c3, c2), c1), second);
      sum.add(second).fma(stiffness, local).intoArray(out, i + shift);
    }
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
