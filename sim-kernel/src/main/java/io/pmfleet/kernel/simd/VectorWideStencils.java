package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.Species.FLOATS;
import static io.pmfleet.kernel.simd.Species.INDEX;
import static io.pmfleet.kernel.simd.Species.LANES;
import static io.pmfleet.kernel.simd.Species.WIDE;
import static io.pmfleet.kernel.simd.Species.whole;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** {@link WideStencils} in whole vectors. The plain loop does what is left over. */
final class VectorWideStencils extends WideStencils {
  @Override
  public void across(
      float[][] planes,
      int[] rows,
      float[] weights,
      float[] out,
      float[] sideways,
      int first,
      int count) {
    float[] farBelow = planes[0];
    float[] below = planes[1];
    float[] here = planes[2];
    float[] above = planes[3];
    float[] farAbove = planes[4];
    int farSouth = rows[0] - rows[2];
    int south = rows[1] - rows[2];
    int north = rows[3] - rows[2];
    int farNorth = rows[4] - rows[2];
    int shift = Simd.ORIGIN - rows[2];
    float centre = weights[0];
    float face = weights[1];
    float edge = weights[2];
    float distant = weights[3];
    int end = rows[2] + whole(count);
    for (int i = rows[2] & INDEX; i < end; i = i + LANES & INDEX) {
      int s = i + south & INDEX;
      int n = i + north & INDEX;
      FloatVector own = WIDE.cast(fromArray(FLOATS, here, i));
      FloatVector faces =
          WIDE.cast(fromArray(FLOATS, below, i))
              .add(fromArray(FLOATS, above, i))
              .add(WIDE.cast(fromArray(FLOATS, here, s)).add(fromArray(FLOATS, here, n)));
      FloatVector edges =
          WIDE.cast(fromArray(FLOATS, below, s))
              .add(fromArray(FLOATS, below, n))
              .add(WIDE.cast(fromArray(FLOATS, above, s)).add(fromArray(FLOATS, above, n)));
      FloatVector far =
          WIDE.cast(fromArray(FLOATS, farBelow, i))
              .add(fromArray(FLOATS, farAbove, i))
              .add(
                  WIDE.cast(fromArray(FLOATS, here, i + farSouth))
                      .add(fromArray(FLOATS, here, i + farNorth)));
      own.mul(face).add(faces.mul(edge)).intoArray(sideways, i + shift);
      own.mul(centre)
          .add(faces.mul(face))
          .add(edges.mul(edge))
          .add(far.mul(distant))
          .intoArray(out, i);
    }
    super.across(planes, rows, weights, out, sideways, whole(count), count);
  }

  @Override
  public void along(
      float[] plane,
      int row,
      float[] weights,
      float[] out,
      float[] sideways,
      int first,
      int count) {
    float distant = weights[3];
    int end = whole(count);
    for (int z = 0; z < end; z = z + LANES & INDEX) {
      int i = row + z & INDEX;
      FloatVector near =
          WIDE.cast(fromArray(FLOATS, sideways, Simd.ORIGIN + z - 1))
              .add(fromArray(FLOATS, sideways, Simd.ORIGIN + z + 1));
      WIDE.cast(fromArray(FLOATS, plane, i - 2))
          .add(fromArray(FLOATS, plane, i + 2))
          .mul(distant)
          .add(near)
          .add(fromArray(FLOATS, out, i))
          .intoArray(out, i);
    }
    super.along(plane, row, weights, out, sideways, end, count);
  }
}
