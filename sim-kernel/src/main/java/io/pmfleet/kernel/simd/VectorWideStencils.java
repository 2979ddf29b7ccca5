package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.Species.FLOATS;
import static io.pmfleet.kernel.simd.Species.LANES;
import static io.pmfleet.kernel.simd.Species.WIDE;
import static io.pmfleet.kernel.simd.Species.whole;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** {@link WideStencils} in whole vectors. The plain loop does what is left over. */
final class VectorWideStencils extends WideStencils {
  @Override
  public void within(
      float[] plane, int[] rows, float[] weights, float[] out, int first, int count) {
    int farSouth = rows[0] - rows[2];
    int south = rows[1] - rows[2];
    int north = rows[3] - rows[2];
    int farNorth = rows[4] - rows[2];
    float centre = weights[0];
    float face = weights[1];
    float edge = weights[2];
    float distant = weights[3];
    int end = rows[2] + whole(count);
    for (int i = rows[2]; i < end; i += LANES) {
      FloatVector faces =
          WIDE.cast(fromArray(FLOATS, plane, i - 1))
              .add(fromArray(FLOATS, plane, i + 1))
              .add(
                  WIDE.cast(fromArray(FLOATS, plane, i + south))
                      .add(fromArray(FLOATS, plane, i + north)));
      FloatVector edges =
          WIDE.cast(fromArray(FLOATS, plane, i + south - 1))
              .add(fromArray(FLOATS, plane, i + south + 1))
              .add(
                  WIDE.cast(fromArray(FLOATS, plane, i + north - 1))
                      .add(fromArray(FLOATS, plane, i + north + 1)));
      FloatVector far =
          WIDE.cast(fromArray(FLOATS, plane, i - 2))
              .add(fromArray(FLOATS, plane, i + 2))
              .add(
                  WIDE.cast(fromArray(FLOATS, plane, i + farSouth))
                      .add(fromArray(FLOATS, plane, i + farNorth)));
      WIDE.cast(fromArray(FLOATS, plane, i))
          .mul(centre)
          .add(faces.mul(face))
          .add(edges.mul(edge))
          .add(far.mul(distant))
          .intoArray(out, i);
    }
    super.within(plane, rows, weights, out, whole(count), count);
  }

  @Override
  public void across(
      float[][] planes, int[] rows, float[] weights, float[] out, int first, int count) {
    float[] farBelow = planes[0];
    float[] below = planes[1];
    float[] above = planes[3];
    float[] farAbove = planes[4];
    int south = rows[1] - rows[2];
    int north = rows[3] - rows[2];
    float face = weights[1];
    float edge = weights[2];
    float distant = weights[3];
    int end = rows[2] + whole(count);
    for (int i = rows[2]; i < end; i += LANES) {
      FloatVector under =
          WIDE.cast(fromArray(FLOATS, below, i - 1))
              .add(fromArray(FLOATS, below, i + 1))
              .add(
                  WIDE.cast(fromArray(FLOATS, below, i + south))
                      .add(fromArray(FLOATS, below, i + north)));
      FloatVector over =
          WIDE.cast(fromArray(FLOATS, above, i - 1))
              .add(fromArray(FLOATS, above, i + 1))
              .add(
                  WIDE.cast(fromArray(FLOATS, above, i + south))
                      .add(fromArray(FLOATS, above, i + north)));
      FloatVector faces = WIDE.cast(fromArray(FLOATS, below, i)).add(fromArray(FLOATS, above, i));
      FloatVector far =
          WIDE.cast(fromArray(FLOATS, farBelow, i)).add(fromArray(FLOATS, farAbove, i));
      faces
          .mul(face)
          .add(under.add(over).mul(edge))
          .add(far.mul(distant))
          .add(fromArray(FLOATS, out, i))
          .intoArray(out, i);
    }
    super.across(planes, rows, weights, out, whole(count), count);
  }
}
