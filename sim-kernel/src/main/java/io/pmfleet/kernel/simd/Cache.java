package io.pmfleet.kernel.simd;

/**
 * Stands in for the prefetch instruction, which Java lacks. One load a cache line, with no work in
 * between, keeps far more lines on their way from memory than a kernel's own loads do.
 */
public final class Cache {
  /** Arrays that are read side by side. The processor fetches ahead in each. */
  public static final int STREAMS = 4;

  /** Floats in a cache line. */
  private static final int LINE = 16;

  /** Hardly ever written, but the compiler cannot know that, and so keeps the loads. */
  @SuppressWarnings("unused")
  private static int coincidences;

  private Cache() {}

  /** Reads the same run of floats of up to {@link #STREAMS} arrays of [first, end). */
  public static void fetchEach(float[][] arrays, int first, int end, int from, int count) {
    float[] a = arrays[first];
    float[] b = arrays[Math.min(first + 1, end - 1)];
    float[] c = arrays[Math.min(first + 2, end - 1)];
    float[] d = arrays[Math.min(first + 3, end - 1)];
    int bits = 0;
    for (int i = from; i < from + count; i += LINE) {
      bits += Float.floatToRawIntBits(a[i]) + Float.floatToRawIntBits(b[i]);
      bits += Float.floatToRawIntBits(c[i]) + Float.floatToRawIntBits(d[i]);
    }
    if (bits == 0x7fabcdef) {
      coincidences++;
    }
  }
}
