package io.pmfleet.formats.snapshot;

import io.pmfleet.formats.binary.NumberColumn;
import io.pmfleet.kernel.config.Snapshot;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A file's units.
 *
 * @param length in comoving Mpc/h
 * @param velocity in km/s of peculiar velocity
 */
record Units(double length, double velocity) {
  /** Those of RAMSES and PySCo: the box is 1, and time is supercomoving. */
  static Units supercomoving(double box, double a) {
    return new Units(box, 100 * box / a);
  }

  Snapshot.Sink convert(Snapshot.Sink sink) {
    return (id, x, y, z, vx, vy, vz) ->
        sink.accept(
            id, x * length, y * length, z * length, vx * velocity, vy * velocity, vz * velocity);
  }

  /** Streams particles from their positions, velocities and ids, which come in threes and ones. */
  void stream(
      long count,
      NumberColumn x,
      NumberColumn v,
      @Nullable NumberColumn ids,
      long firstId,
      Snapshot.Sink sink)
      throws IOException {
    Snapshot.Sink converted = convert(sink);
    for (long i = 0; i < count; i++) {
      long id = ids == null ? firstId + i : ids.integer();
      converted.accept(id, x.real(), x.real(), x.real(), v.real(), v.real(), v.real());
    }
  }
}
