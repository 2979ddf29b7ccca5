package io.pmfleet.kernel.particles;

import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.simd.Motions;

/** The particles' mean momentum, and the root mean square of its size. */
public record Momenta(double x, double y, double z, double rms) {
  /** Sums over the particles, in 64 bits and in a fixed order. */
  public static Momenta of(Particles particles, Workers workers) {
    double[][] sums = new double[particles.brickCount()][];
    workers.forEach(sums.length, (i, worker) -> sums[i] = sum(particles.brick(i)));
    double[] mean = new double[4];
    for (double[] sum : sums) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += sum[i] / particles.count();
      }
    }
    return new Momenta(mean[0], mean[1], mean[2], Math.sqrt(mean[3]));
  }

  /** How far the mean has moved since an earlier time, over the rms now. */
  public double driftSince(Momenta start) {
    return rms == 0 ? 0 : Math.hypot(x - start.x, Math.hypot(y - start.y, z - start.z)) / rms;
  }

  private static double[] sum(ParticleList brick) {
    double x = 0;
    double y = 0;
    double z = 0;
    double squares = 0;
    for (int b = 0; b < brick.blockCount(); b++) {
      float[] block = brick.block(b);
      for (int i = 0, count = brick.sizeOf(b); i < count; i++) {
        double px = block[Motions.momentum(0) + i];
        double py = block[Motions.momentum(1) + i];
        double pz = block[Motions.momentum(2) + i];
        x += px;
        y += py;
        z += pz;
        squares += px * px + py * py + pz * pz;
      }
    }
    return new double[] {x, y, z, squares};
  }
}
