package io.pmfleet.formats.snapshot;

import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.formats.binary.BadFile;
import io.pmfleet.formats.text.Amounts;
import io.pmfleet.formats.text.Numbers;
import io.pmfleet.io.InputContent;
import io.pmfleet.io.Location;
import io.pmfleet.io.Sha256;
import io.pmfleet.kernel.config.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot in one or more files: Gadget's (formats 1 and 2, and HDF5), RayGal's, PySCo's or our
 * own. It holds the header alone, and reads the particles anew on every pass. Whatever is wrong
 * with the files is a {@link Refusal}.
 */
public final class SnapshotFile implements Snapshot, InputContent {
  private static final long serialVersionUID = 1;

  private final Location source;
  private final SnapshotHeader header;
  private final List<Location.Status> stamps;
  private @Nullable String contentHash;

  private SnapshotFile(Contents contents) {
    source = contents.parts().get(0).source().absolute();
    header = contents.header();
    stamps = stamps(contents);
  }

  /**
   * Reads the headers, and checks them against the sizes of the files.
   *
   * @param location a path or Hadoop URI of any of the files; for Gadget, also without its number
   * @param box the user's, in Mpc/h, if any. It only decides between kpc/h and Mpc/h, where a
   *     Gadget file leaves that open
   */
  public static SnapshotFile open(String location, @Nullable Double box) {
    return new SnapshotFile(FormatDetection.read(Location.asTyped(location), box));
  }

  @Override
  public double box() {
    return header.box();
  }

  @Override
  public double redshift() {
    return header.redshift();
  }

  @Override
  public long count() {
    return header.count();
  }

  public StatedCosmology stated() {
    return header.stated();
  }

  /** What the user should know, as clauses with no full stop. */
  public List<String> warnings() {
    return header.warnings();
  }

  /** The time steps before it, which only PySCo's snapshots tell; else 0. */
  public int stepsTaken() {
    return header.stepsTaken();
  }

  /** The first of its files. */
  public Location file() {
    return source;
  }

  @Override
  public void forEach(Sink sink) {
    CheckedSink checked = new CheckedSink(sink, box());
    for (Contents.Part part : reopen().parts()) {
      try {
        BadFile.explain(
            part.source(),
            () -> {
              part.particles().read(checked, checked.count());
              return part;
            });
      } finally {
        checked.rethrow();
      }
    }
  }

  /**
   * The SHA-256 of the box, the redshift and the decoded particles in their order. So the byte
   * order, the container and the split into files do not enter. The first call reads them all.
   */
  @Override
  public synchronized String contentHash() {
    if (contentHash == null) {
      Sha256 hash = new Sha256().add(bits(box())).add(bits(redshift())).add(count());
      forEach(
          (id, x, y, z, vx, vy, vz) -> {
            hash.add(id).add(bits(x)).add(bits(y)).add(bits(z));
            hash.add(bits(vx)).add(bits(vy)).add(bits(vz));
          });
      contentHash = hash.hex();
    }
    return contentHash;
  }

  public List<Location> files() {
    return reopen().parts().stream().map(Contents.Part::source).toList();
  }

  /** Copies the files under their own names, the first one last. */
  public void copyTo(SnapshotFormat.Destination destination) throws IOException {
    List<Location> files = files();
    for (int i = files.size() - 1; i >= 0; i--) {
      Location file = files.get(i);
      destination.store(
          file.name(),
          out -> {
            try (InputStream in = file.open()) {
              in.transferTo(out);
            }
          });
    }
  }

  @Override
  public String toString() {
    return "%s, %s at z = %s in a box of %s Mpc/h"
        .formatted(
            header.format(),
            Amounts.count(count(), "particle"),
            Numbers.rounded(redshift(), 6),
            Numbers.rounded(box(), 6));
  }

  private Contents reopen() {
    Contents contents = FormatDetection.read(source, box());
    if (!stamps(contents).equals(stamps)) {
      throw source.refusal("it has changed since pmfleet first read it", "Run again");
    }
    return contents;
  }

  private static List<Location.Status> stamps(Contents contents) {
    return contents.parts().stream()
        .map(part -> BadFile.explain(part.source(), part.source()::requiredStatus))
        .toList();
  }

  private static long bits(double value) {
    return Double.doubleToLongBits(value + 0.0);
  }
}
