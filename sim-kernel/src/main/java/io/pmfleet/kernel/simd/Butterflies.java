package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.Tiles.ROW;
import static io.pmfleet.kernel.simd.Tiles.WIDTH;

/**
 * The stages of a decimation-in-time FFT down the columns of a {@link Tiles tile}.
 *
 * <p>Each stage works in place on the floats [from, to). A butterfly's inputs are {@code span}
 * floats apart. The twiddles hold, for each row of a span, radix − 1 complex factors.
 */
public class Butterflies {
  static final float SIN_60 = (float) Math.sin(Math.PI / 3);
  static final float COS_72 = (float) Math.cos(0.4 * Math.PI);
  static final float SIN_72 = (float) Math.sin(0.4 * Math.PI);
  static final float COS_144 = (float) Math.cos(0.8 * Math.PI);
  static final float SIN_144 = (float) Math.sin(0.8 * Math.PI);

  /** Radix 2 as the first stage, which has no twiddles. */
  public void first2(float[] d, int from, int to) {
    for (int row = from; row < to; row += 2 * ROW) {
      for (int i = row; i < row + ROW; i++) {
        float a = d[i];
        float b = d[i + ROW];
        d[i] = a + b;
        d[i + ROW] = a - b;
      }
    }
  }

  public void first4(float[] d, int from, int to) {
    for (int row = from; row < to; row += 4 * ROW) {
      for (int i = row; i < row + WIDTH; i++) {
        combine4(d, i, ROW);
      }
    }
  }

  public void radix3(float[] d, int from, int to, int span, float[] twiddles) {
    twiddle(d, from, to, span, 3, twiddles);
    for (int row = from, j = 0; row < to; row = next(row, j, span, 3), j = next(j, span)) {
      for (int a = row, b = a + span, c = b + span; a < row + WIDTH; a++, b++, c++) {
        float sumR = d[b] + d[c];
        float sumI = d[b + WIDTH] + d[c + WIDTH];
        float turnR = SIN_60 * (d[b + WIDTH] - d[c + WIDTH]);
        float turnI = SIN_60 * (d[c] - d[b]);
        put(d, b, c, d[a] - 0.5f * sumR, d[a + WIDTH] - 0.5f * sumI, turnR, turnI);
        d[a] += sumR;
        d[a + WIDTH] += sumI;
      }
    }
  }

  public void radix4(float[] d, int from, int to, int span, float[] twiddles) {
    twiddle(d, from, to, span, 4, twiddles);
    for (int row = from, j = 0; row < to; row = next(row, j, span, 4), j = next(j, span)) {
      for (int i = row; i < row + WIDTH; i++) {
        combine4(d, i, span);
      }
    }
  }

  public void radix5(float[] d, int from, int to, int span, float[] twiddles) {
    twiddle(d, from, to, span, 5, twiddles);
    for (int row = from, j = 0; row < to; row = next(row, j, span, 5), j = next(j, span)) {
      combine5(d, row, span);
    }
  }

  /** The first row of the next butterfly, where j is this one's place in its span, in rows. */
  private static int next(int row, int j, int span, int radix) {
    return (j + 1) * ROW < span ? row + ROW : row + ROW + (radix - 1) * span;
  }

  /** The next butterfly's place in its span. */
  private static int next(int j, int span) {
    return (j + 1) * ROW < span ? j + 1 : 0;
  }

  private void twiddle(float[] d, int from, int to, int span, int radix, float[] twiddles) {
    for (int row = from, j = 0; row < to; row = next(row, j, span, radix), j = next(j, span)) {
      for (int input = 1; input < radix; input++) {
        int at = 2 * (j * (radix - 1) + input - 1);
        rotate(d, row + input * span, twiddles[at], twiddles[at + 1]);
      }
    }
  }

  void rotate(float[] d, int row, float cos, float sin) {
    for (int i = row; i < row + WIDTH; i++) {
      float re = d[i];
      float im = d[i + WIDTH];
      d[i] = re * cos - im * sin;
      d[i + WIDTH] = re * sin + im * cos;
    }
  }

  void combine5(float[] d, int row, int span) {
    for (int i0 = row; i0 < row + WIDTH; i0++) {
      int i1 = i0 + span;
      int i2 = i1 + span;
      int i3 = i2 + span;
      int i4 = i3 + span;
      float outerR = d[i1] + d[i4];
      float outerI = d[i1 + WIDTH] + d[i4 + WIDTH];
      float innerR = d[i2] + d[i3];
      float innerI = d[i2 + WIDTH] + d[i3 + WIDTH];
      float wideR = d[i1 + WIDTH] - d[i4 + WIDTH];
      float wideI = d[i4] - d[i1];
      float narrowR = d[i2 + WIDTH] - d[i3 + WIDTH];
      float narrowI = d[i3] - d[i2];
      put(
          d,
          i1,
          i4,
          d[i0] + COS_72 * outerR + COS_144 * innerR,
          d[i0 + WIDTH] + COS_72 * outerI + COS_144 * innerI,
          SIN_72 * wideR + SIN_144 * narrowR,
          SIN_72 * wideI + SIN_144 * narrowI);
      put(
          d,
          i2,
          i3,
          d[i0] + COS_144 * outerR + COS_72 * innerR,
          d[i0 + WIDTH] + COS_144 * outerI + COS_72 * innerI,
          SIN_144 * wideR - SIN_72 * narrowR,
          SIN_144 * wideI - SIN_72 * narrowI);
      d[i0] += outerR + innerR;
      d[i0 + WIDTH] += outerI + innerI;
    }
  }

  private static void combine4(float[] d, int i0, int span) {
    int i1 = i0 + span;
    int i2 = i1 + span;
    int i3 = i2 + span;
    float evenR = d[i0] + d[i2];
    float evenI = d[i0 + WIDTH] + d[i2 + WIDTH];
    float oddR = d[i1] + d[i3];
    float oddI = d[i1 + WIDTH] + d[i3 + WIDTH];
    put(
        d,
        i1,
        i3,
        d[i0] - d[i2],
        d[i0 + WIDTH] - d[i2 + WIDTH],
        d[i1 + WIDTH] - d[i3 + WIDTH],
        d[i3] - d[i1]);
    put(d, i0, i2, evenR, evenI, oddR, oddI);
  }

  /** Stores the complex numbers a + b and a − b. */
  private static void put(
      float[] d, int sum, int difference, float ar, float ai, float br, float bi) {
    d[sum] = ar + br;
    d[sum + WIDTH] = ai + bi;
    d[difference] = ar - br;
    d[difference + WIDTH] = ai - bi;
  }
}
