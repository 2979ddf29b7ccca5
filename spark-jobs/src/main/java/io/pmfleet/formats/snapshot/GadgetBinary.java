package io.pmfleet.formats.snapshot;

import static io.pmfleet.formats.snapshot.GadgetFile.DARK_MATTER;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.pmfleet.formats.binary.BadFile;
import io.pmfleet.formats.binary.NumberColumn;
import io.pmfleet.io.Location;
import io.pmfleet.io.ReadChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gadget's formats 1 and 2 (Springel, 2005): Fortran records, each between two copies of its
 * length. Format 1 has them in a fixed order. Format 2 puts a record with a label before each.
 */
final class GadgetBinary {

  private static final int LABEL_BYTES = 8;
  private static final int MARKER = Integer.BYTES;

  /** Real files have about twenty. */
  private static final int MAX_BLOCKS = 500;

  private final ReadChannel file;
  private final ByteOrder order;
  private final boolean labelled;
  private long next;

  /** Where the dark matter's part of a block starts, and the bytes of each number. */
  private record Block(long offset, int width) {}

  private GadgetBinary(ReadChannel file) throws IOException {
    this.file = file;
    int first = file.bytesAt(0, MARKER).getInt();
    order = isFirstMarker(first) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    labelled = marker(0) == LABEL_BYTES;
  }

  /** Whether a file that starts with this word, in either byte order, is one of these. */
  static boolean recognises(int firstWord) {
    return isFirstMarker(firstWord) || isFirstMarker(Integer.reverseBytes(firstWord));
  }

  private static boolean isFirstMarker(int word) {
    return GadgetHeader.mayHaveLength(word) || word == LABEL_BYTES;
  }

  static GadgetFile read(Location source) throws IOException {
    try (ReadChannel file = source.openChannel()) {
      return new GadgetBinary(file).scan(source);
    }
  }

  private GadgetFile scan(Location source) throws IOException {
    GadgetHeader header = header();
    long[] counts = header.counts();
    long[] ownMasses = new long[counts.length];
    Arrays.setAll(ownMasses, type -> header.masses()[type] == 0 ? counts[type] : 0);
    long count = counts[DARK_MATTER];
    if (count == 0) {
      return new GadgetFile(
          source, header.settings(), counts, header.total(), 0, (units, sink, id) -> {});
    }
    Block positions = required("POS ", counts, 3);
    Block velocities = required("VEL ", counts, 3);
    Block ids = required("ID  ", counts, 1);
    Block masses = ownMasses[DARK_MATTER] > 0 ? block("MASS", ownMasses, 1) : null;
    GadgetFile.Body body =
        (units, sink, firstId) -> {
          try (ReadChannel data = source.openChannel()) {
            if (masses != null) {
              GadgetFile.requireEqualMasses(numbers(data, masses, count), count);
            }
            NumberColumn x = numbers(data, positions, 3 * count);
            NumberColumn v = numbers(data, velocities, 3 * count);
            units.stream(count, x, v, numbers(data, ids, count), firstId, sink);
          }
        };
    double mass = masses == null ? header.masses()[DARK_MATTER] : numbers(file, masses, 1).real();
    return new GadgetFile(source, header.settings(), counts, header.total(), mass, body);
  }

  private GadgetHeader header() throws IOException {
    long length = find("HEAD") ? marker(next) : 0;
    BadFile.unless(
        GadgetHeader.mayHaveLength(length) && marker(next + MARKER + length) == length,
        "it does not start with a header of Gadget's");
    ByteBuffer bytes = file.bytesAt(next + MARKER, (int) length).order(order);
    next += length + 2 * MARKER;
    return GadgetHeader.read(bytes, labelled ? "Gadget format 2" : "Gadget format 1");
  }

  private NumberColumn numbers(ReadChannel data, Block block, long count) {
    return NumberColumn.at(data, block.offset(), count, block.width(), order);
  }

  private Block required(String label, long[] counts, int components) throws IOException {
    Block block = block(label, counts, components);
    if (block == null) {
      throw new BadFile("it is cut off, or has no " + label.strip() + " block");
    }
    return block;
  }

  /** Steps over a block, whose length tells its precision. */
  private @Nullable Block block(String label, long[] counts, int components) throws IOException {
    if (!find(label)) {
      return null;
    }
    long particles = Arrays.stream(counts).sum();
    long start = next + MARKER;
    long stated = marker(next);
    for (int width : List.of(Float.BYTES, Double.BYTES)) {
      long bytes = particles * components * width;
      // The marker of a block of 4 GiB or more has wrapped around.
      if ((bytes & 0xFFFFFFFFL) == stated) {
        BadFile.unless(
            start + bytes + MARKER <= file.size(),
            "it is cut off: its %d bytes cannot hold the %d particles that its header counts"
                .formatted(file.size(), particles));
        BadFile.unless(
            marker(start + bytes) == stated,
            "the end of its " + label.strip() + " block is damaged");
        next = start + bytes + MARKER;
        return new Block(start + counts[0] * components * width, width);
      }
    }
    throw new BadFile(
        "its %s block of %d bytes does not hold the %d particles that its header counts"
            .formatted(label.strip(), stated, particles));
  }

  /** Moves to the block with this label; in format 1, that is simply the next one. */
  private boolean find(String label) throws IOException {
    for (int skipped = 0; labelled && next < file.size(); skipped++) {
      BadFile.unless(
          skipped < MAX_BLOCKS && marker(next) == LABEL_BYTES,
          "a block's label is damaged at byte " + next);
      String found = US_ASCII.decode(file.bytesAt(next + MARKER, 4)).toString();
      next += LABEL_BYTES + 2 * MARKER;
      if (found.equals(label)) {
        return true;
      }
      next += marker(next) + 2 * MARKER;
    }
    return next < file.size();
  }

  private long marker(long offset) throws IOException {
    return Integer.toUnsignedLong(file.bytesAt(offset, MARKER).order(order).getInt());
  }
}
