package io.pmfleet.formats.snapshot;

import io.pmfleet.formats.binary.BadFile;
import io.pmfleet.formats.binary.Hdf5;
import io.pmfleet.io.Location;
import io.pmfleet.io.ReadChannel;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a snapshot's first file, and tells its format from its content. */
final class FormatDetection {
  /** Gadget's users name a snapshot without these. */
  private static final List<String> ENDINGS = List.of("", ".0", ".hdf5", ".0.hdf5");

  private FormatDetection() {}

  static Contents read(Location named, @Nullable Double box) {
    Location source = BadFile.explain(named, () -> find(named));
    return BadFile.explain(source, () -> readFound(source, box));
  }

  private static Location find(Location named) throws IOException {
    for (String ending : ENDINGS) {
      Location source = named.sibling(named.name() + ending);
      if (source.isFile()) {
        return source;
      }
    }
    BadFile.unless(!named.exists(), "it is not a file: name one file of the snapshot");
    throw new NoSuchFileException(named.name());
  }

  private static Contents readFound(Location source, @Nullable Double box) throws IOException {
    int magic;
    try (ReadChannel file = source.openChannel()) {
      magic = file.bytesAt(0, Integer.BYTES).getInt();
    }
    if (GadgetBinary.recognises(magic)) {
      return GadgetSet.read(source, GadgetBinary::read, box);
    }
    if (magic == ParquetParticles.MAGIC) {
      return ParquetParticles.read(source);
    }
    BadFile.unless(
        magic == Hdf5.MAGIC, "it is no snapshot: neither Gadget's format 1 or 2, HDF5 nor Parquet");
    try (Hdf5 file = Hdf5.open(source)) {
      if (RayGal.recognises(file)) {
        return RayGal.read(source, file);
      }
      if (PyscoSnapshot.recognises(file)) {
        return PyscoSnapshot.readHdf5(source, file);
      }
      BadFile.unless(
          GadgetHdf5.recognises(file),
          "it is HDF5, but has neither Gadget's /Header, RayGal's /metadata nor PySCo's /position");
    }
    return GadgetSet.read(source, GadgetHdf5::read, box);
  }
}
