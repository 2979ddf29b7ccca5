package io.pmfleet.kernel.simd;

/**
 * Where the clouds of one block's particles fall. Every scheme is written as three weights an axis,
 * for the cell that holds the particle and its two neighbours: at a distance d from that cell's
 * centre, the neighbours get quadratic·(½ ± d)² + linear·max(±d, 0), and the cell the rest.
 */
public final class Footprints {
  /** Particles a block. */
  public static final int SIZE = 256;

  /** The starts of columns in {@link #values}: three weights along x and y, and d along z. */
  static final int X = Simd.ORIGIN;

  static final int Y = X + 3 * SIZE;
  static final int Z = Y + 3 * SIZE;

  /** The start of three more columns, for the components of the gathered acceleration. */
  static final int ACCELERATION = Z + SIZE;

  /** Scratch of the vector gather: 4 floats a particle. One array takes one register. */
  static final int GATHERED = ACCELERATION + 3 * SIZE;

  /** The bits of each particle's corner: the index of the first of its 27 cells. */
  static final int CORNER = GATHERED + 4 * SIZE + Tiles.WIDTH;

  /** The {@link #polynomial} with each float four times over, for the components of a force. */
  static final int FOURFOLD = CORNER + SIZE;

  public final float[] values = new float[FOURFOLD + 64];

  final float quadratic;
  final float linear;

  /** The three weights as a + b·d + c·d² + e·|d|: four floats for each of a, b, c and e. */
  final float[] polynomial;

  /** For a scheme of order 1 (NGP), 2 (CIC) or 3 (TSC). */
  public Footprints(int order) {
    quadratic = order == 3 ? 0.5f : 0;
    linear = order == 2 ? 1 : 0;
    float slope = quadratic + linear / 2;
    polynomial =
        new float[] {
          quadratic / 4,
          1 - quadratic / 2,
          quadratic / 4,
          0,
          -slope,
          0,
          slope,
          0,
          quadratic,
          -2 * quadratic,
          quadratic,
          0,
          linear / 2,
          -linear,
          linear / 2,
          0
        };
    for (int i = 0; i < 4 * polynomial.length; i++) {
      values[FOURFOLD + i] = polynomial[i / 4];
    }
  }

  /** The start of the column of one component of the gathered accelerations. */
  public static int acceleration(int axis) {
    return ACCELERATION + axis * SIZE;
  }

  float weight(int cell, float d) {
    return polynomial[cell]
        + d * (polynomial[4 + cell] + d * polynomial[8 + cell])
        + Math.abs(d) * polynomial[12 + cell];
  }
}
