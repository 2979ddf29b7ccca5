package io.pmfleet.formats.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pmfleet.kernel.config.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A snapshot in memory. */
record MadeUpParticles(double box, double redshift, List<Particle> all) implements Snapshot {
  record Particle(long id, double x, double y, double z, double vx, double vy, double vz) {}

  /** Those of make_samples.py. Every unit that the tests use holds them exactly in 32 bits. */
  static MadeUpParticles sample() {
    return new MadeUpParticles(
        64,
        3,
        IntStream.range(0, 50)
            .mapToObj(
                i ->
                    new Particle(
                        i,
                        (7 * i + 1) % 128 / 2.0,
                        (11 * i + 2) % 128 / 2.0,
                        (13 * i + 3) % 128 / 2.0,
                        (3 * i + 4) % 64 * 25.0 - 800,
                        (5 * i + 5) % 64 * 25.0 - 800,
                        (17 * i + 6) % 64 * 25.0 - 800))
            .toList());
  }

  static MadeUpParticles random(long seed, int count, long firstId) {
    Random random = new Random(seed);
    double box = 1 + random.nextInt(5000);
    List<Particle> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] x = random.doubles(3, 0, 0.999 * box).toArray();
      double[] v = random.doubles(3, -3000, 3000).toArray();
      all.add(new Particle(firstId + i, x[0], x[1], x[2], v[0], v[1], v[2]));
    }
    return new MadeUpParticles(box, random.nextInt(1000) / 10.0, all);
  }

  static MadeUpParticles of(Snapshot snapshot) {
    List<Particle> all = new ArrayList<>();
    snapshot.forEach((id, x, y, z, vx, vy, vz) -> all.add(new Particle(id, x, y, z, vx, vy, vz)));
    assertThat(snapshot.count()).isEqualTo(all.size());
    return new MadeUpParticles(snapshot.box(), snapshot.redshift(), all);
  }

  @Override
  public long count() {
    return all.size();
  }

  @Override
  public void forEach(Sink sink) {
    all.forEach(p -> sink.accept(p.id, p.x, p.y, p.z, p.vx, p.vy, p.vz));
  }

  /** Asserts that the snapshot holds these particles, to 32-bit rounding. */
  void assertHeldBy(Snapshot snapshot) {
    MadeUpParticles found = of(snapshot);
    assertThat(found.box).isEqualTo(box);
    assertThat(found.redshift).isEqualTo(redshift);
    assertThat(found.count()).isEqualTo(count());
    for (int i = 0; i < all.size(); i++) {
      Particle p = all.get(i);
      Particle q = found.all.get(i);
      assertThat(q.id).isEqualTo(p.id);
      assertThat(new double[] {q.x, q.y, q.z})
          .containsExactly(new double[] {p.x, p.y, p.z}, within(1e-7 * box));
      assertThat(new double[] {q.vx, q.vy, q.vz})
          .containsExactly(new double[] {p.vx, p.vy, p.vz}, within(3e-4));
    }
  }
}
