package io.pmfleet.formats.snapshot;

import io.pmfleet.formats.binary.BadFile;
import io.pmfleet.formats.binary.NumberColumn;
import io.pmfleet.io.Location;
import io.pmfleet.kernel.config.Snapshot;
import java.io.IOException;

/**
 * One file of a Gadget snapshot, binary or HDF5.
 *
 * @param counts of each particle type in this file
 * @param total the dark-matter particles in all files; only the low 32 bits can be trusted, as some
 *     codes leave garbage in the high word
 * @param mass of a dark-matter particle, in the file's unit; 0 if unknown
 */
record GadgetFile(
    Location source, Settings settings, long[] counts, long total, double mass, Body body) {

  /** The particle type that we read. */
  static final int DARK_MATTER = 1;

  /**
   * What all files of one snapshot agree on. A value that the file lacks is NaN.
   *
   * @param box in the file's unit
   * @param time the scale factor
   * @param lengthUnit in Mpc/h
   * @param velocityUnit in km/s
   */
  record Settings(
      String format,
      int files,
      double box,
      double time,
      double redshift,
      double omegaM,
      double omegaLambda,
      double h,
      double lengthUnit,
      double velocityUnit) {}

  @FunctionalInterface
  interface Body {
    void read(Units units, Snapshot.Sink sink, long firstId) throws IOException;
  }

  static void requireEqualMasses(NumberColumn masses, long count) throws IOException {
    double first = masses.real();
    for (long i = 1; i < count; i++) {
      requireEqualMasses(first, masses.real());
    }
  }

  static void requireEqualMasses(double one, double other) {
    if (!(Math.abs(other - one) <= 1e-5 * one)) {
      throw new BadFile(
          "its dark-matter particles have unequal masses (%s and %s), and pmfleet's are all equal"
              .formatted((float) one, (float) other));
    }
  }
}
