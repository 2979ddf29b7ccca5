package io.pmfleet.kernel.simd;

/**
 * Where the clouds of one block's particles fall. Every scheme is written as three weights an axis,
 * for the cell that holds the particle and its two neighbours: at a distance d from that cell's
 * centre, the neighbours get quadratic·(½ ± d)² + linear·max(±d, 0), and the cell the rest.
 */
public final class Footprints {
  /** Particles a block. */
  public static final int SIZE = 256;

  /** The starts of columns in {@link #values}: three of weights along x, and three along y. */
  static final int X = Simd.ORIGIN;

  static final int Y = X + 3 * SIZE;

  /** Each particle's three weights along z, and a zero. */
  static final int Z = Y + 3 * SIZE;

  /** The start of three more columns, for the components of the gathered acceleration. */
  static final int ACCELERATION = Z + 4 * SIZE;

  /** In its low bits, each particle's corner: the index of the first of its 27 cells. */
  static final int CORNER = ACCELERATION + 3 * SIZE;

  /** For the kernels: 4 floats a particle. One array takes one register. */
  static final int SCRATCH = CORNER + SIZE;

  public final float[] values = new float[SCRATCH + 4 * SIZE + Tiles.WIDTH];

  /** The weights as a + b·d + c·d² + e·|d|. Each term has the three and a zero, four times over. */
  final float[][] polynomial = new float[4][16];

  /** For a scheme of order 1 (NGP), 2 (CIC) or 3 (TSC). */
  public Footprints(int order) {
    float quadratic = order == 3 ? 0.5f : 0;
    float linear = order == 2 ? 1 : 0;
    float slope = quadratic + linear / 2;
    float[][] terms = {
      {quadratic / 4, 1 - quadratic / 2, quadratic / 4},
      {-slope, 0, slope},
      {quadratic, -2 * quadratic, quadratic},
      {linear / 2, -linear, linear / 2}
    };
    for (int i = 0; i < 16; i++) {
      System.arraycopy(terms[i / 4], 0, polynomial[i / 4], 4 * (i % 4), 3);
    }
  }

  /** The start of the column of one component of the gathered accelerations. */
  public static int acceleration(int axis) {
    return ACCELERATION + axis * SIZE;
  }
}
