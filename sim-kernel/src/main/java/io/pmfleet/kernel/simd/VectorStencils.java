package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.SevenPoints.ABOVE;
import static io.pmfleet.kernel.simd.SevenPoints.BELOW;
import static io.pmfleet.kernel.simd.SevenPoints.CENTRE;
import static io.pmfleet.kernel.simd.SevenPoints.NORTH;
import static io.pmfleet.kernel.simd.SevenPoints.SOUTH;
import static io.pmfleet.kernel.simd.Species.ALTERNATING;
import static io.pmfleet.kernel.simd.Species.FLOATS;
import static io.pmfleet.kernel.simd.Species.LANES;
import static io.pmfleet.kernel.simd.Species.WIDE;
import static io.pmfleet.kernel.simd.Species.whole;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** {@link Stencils} in whole vectors. The plain loop does what is left over. */
final class VectorStencils extends Stencils {
  private static final int LARGEST_BITS = Float.floatToRawIntBits(Float.MAX_VALUE);

  @Override
  public void relax(SevenPoints u, float[] source, float weight, int colour) {
    int covered = u.length % 2 == 0 ? whole(u.length) : 0;
    if (covered > 0) {
      relaxVectors(u, source, weight, colour, covered);
    }
    if (covered < u.length) {
      relax(u, source, weight, colour, covered);
    }
  }

  /** The first cells of each row. On an even side, cells of one colour can go in any order. */
  private static void relaxVectors(
      SevenPoints u, float[] source, float weight, int colour, int covered) {
    float[] here = u.plane();
    float[] below = u.planes[BELOW];
    float[] above = u.planes[ABOVE];
    int side = u.length;
    int stride = u.stride;
    for (int y = 0; y < side; y++) {
      int start = Simd.ORIGIN + y * stride;
      int south = y == 0 ? (side - 1) * stride : -stride;
      int north = y == side - 1 ? (1 - side) * stride : stride;
      int first = (colour + y) & 1;
      FloatVector gain = WIDE.cast(fromArray(FLOATS, ALTERNATING, first)).mul(OVER_RELAXATION / 6);
      FloatVector weights = broadcast(FLOATS, -weight);
      FloatVector minusTwo = broadcast(FLOATS, -2f);
      FloatVector west = fromArray(FLOATS, here, start - 1);
      for (int i = start; i < start + covered; i += LANES) {
        FloatVector centre = WIDE.cast(fromArray(FLOATS, here, i));
        FloatVector alongX =
            centre.fma(
                minusTwo, WIDE.cast(fromArray(FLOATS, below, i)).add(fromArray(FLOATS, above, i)));
        FloatVector alongY =
            centre.fma(
                minusTwo,
                WIDE.cast(fromArray(FLOATS, here, i + south))
                    .add(fromArray(FLOATS, here, i + north)));
        FloatVector alongZ =
            centre.fma(minusTwo, WIDE.cast(fromArray(FLOATS, here, i + 1)).add(west));
        FloatVector excess =
            WIDE.cast(fromArray(FLOATS, source, i)).fma(weights, alongX.add(alongY).add(alongZ));
        // Loaded before the store that it overlaps, which it would otherwise wait for.
        west = fromArray(FLOATS, here, i + LANES - 1);
        excess.fma(gain, centre).intoArray(here, i);
      }
      here[start - 1] = here[start + side - 1];
      here[start + side] = here[start];
    }
  }

  @Override
  public void residual(
      SevenPoints u, float[] source, float weight, float perArea, float[] out, int to, int first) {
    float[] here = u.plane();
    float[] below = u.planes[BELOW];
    float[] above = u.planes[ABOVE];
    int south = u.starts[SOUTH] - u.start();
    int north = u.starts[NORTH] - u.start();
    int shift = to - u.start();
    int end = u.start() + whole(u.length);
    FloatVector minusTwo = broadcast(FLOATS, -2f);
    for (int i = u.start(); i < end; i += LANES) {
      FloatVector centre = WIDE.cast(fromArray(FLOATS, here, i));
      FloatVector alongX =
          centre.fma(
              minusTwo, WIDE.cast(fromArray(FLOATS, below, i)).add(fromArray(FLOATS, above, i)));
      FloatVector alongY =
          centre.fma(
              minusTwo,
              WIDE.cast(fromArray(FLOATS, here, i + south))
                  .add(fromArray(FLOATS, here, i + north)));
      FloatVector alongZ =
          centre.fma(
              minusTwo,
              WIDE.cast(fromArray(FLOATS, here, i - 1)).add(fromArray(FLOATS, here, i + 1)));
      WIDE.cast(fromArray(FLOATS, source, i))
          .mul(weight)
          .sub(alongX.add(alongY).add(alongZ).mul(perArea))
          .intoArray(out, i + shift);
    }
    super.residual(u, source, weight, perArea, out, to, whole(u.length));
  }

  @Override
  public void faces(
      SevenPoints near,
      SevenPoints far,
      int axis,
      float scale,
      float[] normal,
      float[] squared,
      int first) {
    float[] from = near.plane();
    float[] to = far.plane();
    int fromAt = near.starts[CENTRE];
    int toAt = far.starts[CENTRE];
    int end = whole(near.length);
    for (int i = 0; i < end; i += LANES) {
      FloatVector step =
          WIDE.cast(fromArray(FLOATS, to, toAt + i)).sub(fromArray(FLOATS, from, fromAt + i));
      step.intoArray(normal, i);
      step = step.mul(scale);
      step.mul(step).intoArray(squared, i);
    }
    addTransverse(near, far, 2 * ((axis + 1) % 3), 0.25f * scale, squared, end);
    addTransverse(near, far, 2 * ((axis + 2) % 3), 0.25f * scale, squared, end);
    super.faces(near, far, axis, scale, normal, squared, end);
  }

  private static void addTransverse(
      SevenPoints near, SevenPoints far, int arm, float scale, float[] squared, int end) {
    float[] nearBack = near.planes[arm];
    float[] nearAhead = near.planes[arm + 1];
    float[] farBack = far.planes[arm];
    float[] farAhead = far.planes[arm + 1];
    int nearBackAt = near.starts[arm];
    int nearAheadAt = near.starts[arm + 1];
    int farBackAt = far.starts[arm];
    int farAheadAt = far.starts[arm + 1];
    for (int i = 0; i < end; i += LANES) {
      FloatVector one =
          WIDE.cast(fromArray(FLOATS, nearAhead, nearAheadAt + i))
              .sub(fromArray(FLOATS, nearBack, nearBackAt + i));
      FloatVector two =
          WIDE.cast(fromArray(FLOATS, farAhead, farAheadAt + i))
              .sub(fromArray(FLOATS, farBack, farBackAt + i));
      FloatVector slope = one.add(two).mul(scale);
      FloatVector sum = slope.fma(slope, fromArray(FLOATS, squared, i));
      WIDE.cast(sum.reinterpretAsInts().min(LARGEST_BITS).reinterpretAsFloats())
          .intoArray(squared, i);
    }
  }
}
