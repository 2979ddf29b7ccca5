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
    /** Stores the file whose name ends in the suffix, such as ".parquet" or ".gadget.3". */
    void store(String suffix, Location.Content content) throws IOException;
  }

  public void write(Snapshot particles, Cosmology cosmology, Destination destination)
      throws IOException {
    try {
      if (this == PARQUET) {
        destination.store(
            ".parquet", out -> ParquetParticleWriter.write(particles, cosmology, out));
      } else {
        new GadgetWriter(particles, cosmology, GadgetWriter.MAX_PARTICLES_A_FILE)
            .write(destination);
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
