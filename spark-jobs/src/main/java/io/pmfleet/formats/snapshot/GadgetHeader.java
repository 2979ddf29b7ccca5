package io.pmfleet.formats.snapshot;

import static io.pmfleet.formats.snapshot.GadgetFile.DARK_MATTER;

import io.pmfleet.formats.binary.BadFile;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The first record of a binary Gadget file.
 *
 * @param counts of each particle type in this file
 * @param masses of each type, or 0 where a block lists them
 * @param total the dark-matter particles in all files
 */
record GadgetHeader(long[] counts, double[] masses, long total, GadgetFile.Settings settings) {
  /** The length of the header of Gadget 1 to 3, and of every code that imitates them. */
  static final int BYTES = 256;

  // Offsets in that header.
  static final int COUNTS = 0;
  static final int MASSES = 24;
  static final int TIME = 72;
  static final int REDSHIFT = 80;
  static final int TOTALS = 96;
  static final int FILES = 124;
  static final int BOX = 128;
  static final int OMEGA_M = 136;
  static final int OMEGA_LAMBDA = 144;
  static final int HUBBLE = 152;
  static final int TOTALS_HIGH = 168;

  private static final int TYPES = 6;

  // Gadget-4's own header has two counts and a mass for each of its types, and then six words.
  private static final int BYTES_A_TYPE = 3 * Long.BYTES;
  private static final int BYTES_AFTER_TYPES = 6 * Long.BYTES;

  static boolean mayHaveLength(long bytes) {
    long types = (bytes - BYTES_AFTER_TYPES) / BYTES_A_TYPE;
    return bytes == BYTES
        || (types > DARK_MATTER
            && bytes < BYTES
            && bytes == types * BYTES_A_TYPE + BYTES_AFTER_TYPES);
  }

  /** Reads a buffer that holds the header alone, in the file's byte order. */
  static GadgetHeader read(ByteBuffer header, String format) {
    return header.limit() == BYTES ? classic(header, format) : ofGadget4(header, format);
  }

  private static GadgetHeader classic(ByteBuffer header, String format) {
    long[] counts = new long[TYPES];
    double[] masses = new double[TYPES];
    Arrays.setAll(counts, type -> Integer.toUnsignedLong(header.getInt(COUNTS + 4 * type)));
    Arrays.setAll(masses, type -> header.getDouble(MASSES + 8 * type));
    long total = Integer.toUnsignedLong(header.getInt(TOTALS + 4 * DARK_MATTER));
    GadgetFile.Settings settings =
        new GadgetFile.Settings(
            format,
            header.getInt(FILES),
            header.getDouble(BOX),
            header.getDouble(TIME),
            header.getDouble(REDSHIFT),
            header.getDouble(OMEGA_M),
            header.getDouble(OMEGA_LAMBDA),
            header.getDouble(HUBBLE),
            Double.NaN,
            1);
    return new GadgetHeader(counts, masses, total, settings);
  }

  /** It states no cosmology. */
  private static GadgetHeader ofGadget4(ByteBuffer header, String format) {
    int types = (header.limit() - BYTES_AFTER_TYPES) / BYTES_A_TYPE;
    long[] counts = new long[types];
    long[] totals = new long[types];
    double[] masses = new double[types];
    Arrays.setAll(counts, type -> header.getLong());
    Arrays.setAll(totals, type -> header.getLong());
    Arrays.setAll(masses, type -> header.getDouble());
    BadFile.unless(
        Arrays.stream(counts).allMatch(count -> count >>> 48 == 0),
        "its header's counts are damaged");
    double time = header.getDouble();
    double redshift = header.getDouble();
    double box = header.getDouble();
    double none = Double.NaN;
    GadgetFile.Settings settings =
        new GadgetFile.Settings(
            format, header.getInt(), box, time, redshift, none, none, none, none, 1);
    return new GadgetHeader(counts, masses, totals[DARK_MATTER], settings);
  }
}
