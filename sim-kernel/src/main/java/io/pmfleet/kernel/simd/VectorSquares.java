package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.Scalarons.CAUTION;
import static io.pmfleet.kernel.simd.Scalarons.SETTLED;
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
import static io.pmfleet.kernel.simd.VectorScalarons.NEXT;
import static io.pmfleet.kernel.simd.VectorScalarons.SPAN;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import io.pmfleet.kernel.simd.Scalarons.Terms;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/**
 * The loops of {@link VectorScalarons} where Y is the stored value's square: n = 1, without the
 * offset. Nearly every step of such a run is so, and these take a sixth less time.
 */
final class VectorSquares {
  private VectorSquares() {}

  /** These pulls also hold the mass. */
  static void pulls(
      SevenPoints field, float[] source, float weight, Terms terms, int from, int to) {
    float[] here = field.plane();
    float[] below = field.planes[BELOW];
    float[] above = field.planes[ABOVE];
    int south = field.starts[SOUTH] - field.start();
    int north = field.starts[NORTH] - field.start();
    float[] scratch = field.scratch;
    int shift = Simd.ORIGIN - from;
    VectorMask<Float> odd = WIDE.cast(fromArray(FLOATS, ALTERNATING, 0)).eq(0f);
    FloatVector stiffness = broadcast(FLOATS, -terms.stiffness);
    FloatVector mass = broadcast(FLOATS, terms.mass);
    FloatVector weights = broadcast(FLOATS, weight);
    for (int at = from; at < to; at += SPAN) {
      int i = at & INDEX;
      int s = (i + south) & INDEX;
      int n = (i + north) & INDEX;
      FloatVector v =
          WIDE.cast(fromArray(FLOATS, above, i)).blend(fromArray(FLOATS, above, i + NEXT), odd);
      FloatVector sum = v.mul(v);
      v = WIDE.cast(fromArray(FLOATS, below, i)).blend(fromArray(FLOATS, below, i + NEXT), odd);
      sum = v.fma(v, sum);
      v = WIDE.cast(fromArray(FLOATS, here, s)).blend(fromArray(FLOATS, here, s + NEXT), odd);
      sum = v.fma(v, sum);
      v = WIDE.cast(fromArray(FLOATS, here, n)).blend(fromArray(FLOATS, here, n + NEXT), odd);
      FloatVector second = v.mul(v);
      v =
          WIDE.cast(fromArray(FLOATS, here, i - 1))
              .blend(fromArray(FLOATS, here, i + NEXT - 1), odd);
      second = v.fma(v, second);
      v = WIDE.cast(fromArray(FLOATS, here, i + 1)).blend(fromArray(FLOATS, here, i + LANES), odd);
      second = v.fma(v, second);
      v = WIDE.cast(fromArray(FLOATS, source, i)).blend(fromArray(FLOATS, source, i + NEXT), odd);
      sum.add(second).fma(stiffness, v.fma(weights, mass)).intoArray(scratch, (i + shift) & INDEX);
    }
  }

  static int newtonStep(SevenPoints field, Terms terms, int origin, int from, int to, int listed) {
    float[] here = field.plane();
    float[] scratch = field.scratch;
    int[] pending = field.pending;
    int shift = Simd.ORIGIN - origin;
    VectorMask<Float> odd = WIDE.cast(fromArray(FLOATS, ALTERNATING, 0)).eq(0f);
    FloatVector steepness = broadcast(FLOATS, terms.steepness);
    FloatVector own = broadcast(FLOATS, 6 * terms.stiffness);
    FloatVector mass = broadcast(FLOATS, terms.mass);
    int unsettled = listed;
    for (int at = from; at < to; at += SPAN) {
      int i = at & INDEX;
      FloatVector one = WIDE.cast(fromArray(FLOATS, here, i));
      FloatVector two = WIDE.cast(fromArray(FLOATS, here, i + NEXT));
      FloatVector u = one.blend(two, odd);
      FloatVector square = u.mul(u);
      FloatVector gross = u.mul(square.fma(own, fromArray(FLOATS, scratch, (i + shift) & INDEX)));
      FloatVector value = gross.sub(mass);
      FloatVector curved = square.mul(u.mul(steepness));
      FloatVector slope = curved.add(gross);
      FloatVector size = value.abs().mul(CAUTION);
      IntVector capped = slope.reinterpretAsInts().max(size.reinterpretAsInts());
      u = u.sub(value.mul(u).div(WIDE.cast(capped.reinterpretAsFloats())));
      u.blend(one, odd).intoArray(here, i);
      two.blend(u, odd).intoArray(here, i + NEXT);
      FloatVector share = curved.add(mass).mul(SETTLED);
      IntVector larger = share.reinterpretAsInts().max(curved.reinterpretAsInts());
      if (slope.mul(share).lt(size.mul(WIDE.cast(larger.reinterpretAsFloats()))).anyTrue()) {
        pending[unsettled++] = at;
      }
    }
    return unsettled;
  }

  static void residual(
      SevenPoints field, float[] source, float weight, Terms terms, float[] out, int shift) {
    float[] here = field.plane();
    float[] below = field.planes[BELOW];
    float[] above = field.planes[ABOVE];
    int south = field.starts[SOUTH] - field.start();
    int north = field.starts[NORTH] - field.start();
    int end = field.start() + whole(field.length);
    FloatVector stiffness = broadcast(FLOATS, -terms.stiffness);
    FloatVector mass = broadcast(FLOATS, terms.mass);
    for (int at = field.start(); at < end; at += LANES) {
      int i = at & INDEX;
      FloatVector v = WIDE.cast(fromArray(FLOATS, here, i));
      FloatVector local =
          v.sub(1f).div(v).fma(mass, WIDE.cast(fromArray(FLOATS, source, i)).mul(weight));
      FloatVector sum = v.mul(v).mul(-6f);
      v = WIDE.cast(fromArray(FLOATS, above, i));
      sum = v.fma(v, sum);
      v = WIDE.cast(fromArray(FLOATS, below, i));
      sum = v.fma(v, sum);
      v = WIDE.cast(fromArray(FLOATS, here, i + south));
      sum = v.fma(v, sum);
      v = WIDE.cast(fromArray(FLOATS, here, i + north));
      FloatVector second = v.mul(v);
      v = WIDE.cast(fromArray(FLOATS, here, i - 1));
      second = v.fma(v, second);
      v = WIDE.cast(fromArray(FLOATS, here, i + 1));
      second = v.fma(v, second);
      sum.add(second).fma(stiffness, local).intoArray(out, i + shift);
    }
  }
}
