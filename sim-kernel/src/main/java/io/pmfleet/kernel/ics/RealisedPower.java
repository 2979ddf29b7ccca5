package io.pmfleet.kernel.ics;

import io.pmfleet.kernel.config.Start;

/** How the power that one seed puts into a bin compares with the mean over seeds. */
public final class RealisedPower {
  private RealisedPower() {}

  /**
   * The realised over the mean linear power of the modes with bin − ½ ≤ |n| &lt; bin + ½.
   *
   * @param power the linear power of a mode by its n², up to a factor
   */
  public static double overMean(Start.Phases phases, int bin, double[] power) {
    WhiteNoise noise = new WhiteNoise(phases);
    double[] w = new double[2];
    double realised = 0;
    double mean = 0;
    for (int nx = -bin; nx <= bin; nx++) {
      for (int ny = -bin; ny <= bin; ny++) {
        for (int nz = -bin; nz <= bin; nz++) {
          int n2 = nx * nx + ny * ny + nz * nz;
          if (Math.round(Math.sqrt(n2)) == bin) {
            noise.mode(nx, ny, nz, 0, w);
            realised += power[n2] * (w[0] * w[0] + w[1] * w[1]);
            mean += power[n2];
          }
        }
      }
    }
    return realised / mean;
  }
}
