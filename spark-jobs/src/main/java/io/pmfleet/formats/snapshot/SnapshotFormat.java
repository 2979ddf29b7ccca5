package io.pmfleet.formats.snapshot;

import io.pmfleet.io.Location;
import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Snapshot;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The formats in which pmfleet writes particles. Both hold 32-bit floats, as the kernel does. */
public enum SnapshotFormat {
  /** One table in Mpc/h and km/s, with the box, redshift and cosmology in its metadata. */
  PARQUET,
  /** Gadget's format 1, in kpc/h; in several files above 178 million particles. */
  GADGET;

  /** Stores each file of a snapshot, whole or not at all. */
  @FunctionalInterface
  public interface Destination {
    /** Stores the file of this name, such as "z0.5.parquet" or "z0p5_gadget.3". */
    void store(String name, Location.Content content) throws IOException;
  }

  /** Writes files whose names start with the stem, such as "z0.5". */
  public void write(String stem, Snapshot particles, Cosmology cosmology, Destination destination)
      throws IOException {
    try {
      if (this == PARQUET) {
        destination.store(
            stem + ".parquet", out -> ParquetParticleWriter.write(particles, cosmology, out));
      } else {
        new GadgetWriter(particles, cosmology, GadgetWriter.PARTICLES_PER_FILE)
            .write(stem, destination);
      }
    } catch (UncheckedIOException fault) {
      throw fault.getCause();
    }
  }

  /** Wraps a coordinate into [0, side), also where rounding to 32 bits would reach the side. */
  static float inBox(double coordinate, double side) {
    float wrapped = (float) (coordinate - side * Math.floor(coordinate / side));
    return wrapped >= 0 && wrapped < side ? wrapped : 0;
  }
}
