package io.pmfleet.formats.snapshot;

import io.pmfleet.formats.binary.BadFile;
import io.pmfleet.kernel.config.Snapshot;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Stands between a reader and its caller's sink, and stops particles that cannot be right. */
final class CheckedSink implements Snapshot.Sink {
  /** In km/s. */
  private static final double LIGHT = 299_792.458;

  private final Snapshot.Sink sink;
  private final double box;
  private long count;
  private @Nullable Throwable fromSink;

  CheckedSink(Snapshot.Sink sink, double box) {
    this.sink = sink;
    this.box = box;
  }

  long count() {
    return count;
  }

  @Override
  public void accept(long id, double x, double y, double z, double vx, double vy, double vz) {
    if (!(isNearBox(x) && isNearBox(y) && isNearBox(z))) {
      throw new BadFile(
          "particle %d is at (%s, %s, %s) Mpc/h, far outside the box of %s Mpc/h"
              .formatted(id, (float) x, (float) y, (float) z, box));
    }
    if (!(vx * vx + vy * vy + vz * vz < LIGHT * LIGHT)) {
      throw new BadFile(
          "particle %d moves at (%s, %s, %s) km/s, which is no speed below that of light"
              .formatted(id, (float) vx, (float) vy, (float) vz));
    }
    count++;
    try {
      sink.accept(id, x, y, z, vx, vy, vz);
    } catch (RuntimeException | Error thrown) {
      fromSink = thrown;
      throw thrown;
    }
  }

  /** Throws what the sink threw, if anything: that is no fault of the file. */
  void rethrow() {
    if (fromSink != null) {
      ExceptionUtils.rethrow(fromSink);
    }
  }

  /** Codes leave particles unwrapped, or centre the box on zero. Further out, a unit is wrong. */
  private boolean isNearBox(double coordinate) {
    return coordinate >= -box && coordinate <= 2 * box;
  }
}
