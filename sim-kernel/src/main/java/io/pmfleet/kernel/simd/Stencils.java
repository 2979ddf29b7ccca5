package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.SevenPoints.CENTRE;

/**
 * Linear finite differences, in units of the cell. A method with a parameter {@code first} starts
 * at that cell: callers pass 0, and the vector version passes what it left over.
 */
public class Stencils {
  /** Of red-black Gauss-Seidel on the seven-point Laplacian (Yavneh, 1996). */
  static final float OVER_RELAXATION = 1.25f;

  /**
   * Relaxes Σ neighbours − 6u = weight·source in a whole plane, where y + z + colour is even, and
   * refreshes its ghosts.
   */
  public void relax(SevenPoints u, float[] source, float weight, int colour) {
    relax(u, source, weight, colour, 0);
  }

  static void relax(SevenPoints u, float[] source, float weight, int colour, int first) {
    for (int y = 0; y < u.length; y++) {
      u.moveToRow(y, 0);
      for (int i = first + ((colour + y) & 1); i < u.length; i += 2) {
        int cell = u.start() + i;
        u.plane()[cell] += OVER_RELAXATION / 6 * (laplacian(u, i) - weight * source[cell]);
      }
      u.refreshGhosts();
    }
  }

  /** out = weight·source − perArea·(Σ neighbours − 6u). */
  public void residual(
      SevenPoints u, float[] source, float weight, float perArea, float[] out, int to, int first) {
    for (int i = first; i < u.length; i++) {
      out[to + i] = weight * source[u.start() + i] - perArea * laplacian(u, i);
    }
  }

  /**
   * The gradient on the faces between a row and the next one along an axis: its normal component,
   * and the square of its size times {@code scale}, which stops at the largest float.
   */
  public void faces(
      SevenPoints near,
      SevenPoints far,
      int axis,
      float scale,
      float[] normal,
      float[] squared,
      int first) {
    int side = 2 * ((axis + 1) % 3);
    int other = 2 * ((axis + 2) % 3);
    for (int i = first; i < near.length; i++) {
      normal[i] = far.at(CENTRE, i) - near.at(CENTRE, i);
      float across = normal[i] * scale;
      float along = (centred(near, side, i) + centred(far, side, i)) * (0.25f * scale);
      float aside = (centred(near, other, i) + centred(far, other, i)) * (0.25f * scale);
      squared[i] = Math.min(across * across + along * along + aside * aside, Float.MAX_VALUE);
    }
  }

  private static float centred(SevenPoints u, int arm, int cell) {
    return u.at(arm + 1, cell) - u.at(arm, cell);
  }

  private static float laplacian(SevenPoints u, int cell) {
    float sum = 0;
    for (int arm = 0; arm < CENTRE; arm++) {
      sum += u.at(arm, cell) - u.at(CENTRE, cell);
    }
    return sum;
  }
}
