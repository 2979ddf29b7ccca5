package io.pmfleet.formats.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pmfleet.formats.binary.BadFile;
import io.pmfleet.formats.binary.Hdf5;
import io.pmfleet.io.Location;
import io.pmfleet.io.ReadChannel;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PySCo's snapshots: HDF5 with its parameters as attributes, or Parquet with them beside it. */
final class PyscoSnapshot {
  private static final int MAX_PARAMETER_BYTES = 1 << 20;
  private static final Pattern NAME = Pattern.compile("particles(.*)\\.parquet");

  private PyscoSnapshot() {}

  static boolean recognises(Hdf5 file) {
    return file.has("position");
  }

  static Contents readHdf5(Location source, Hdf5 file) {
    long count = file.rows("position");
    Hdf5Particles particles = new Hdf5Particles(count, "position", "velocity", "id").checked(file);
    SnapshotHeader header = header("PySCo HDF5", count, name -> file.value(name, ""));
    return new Contents(
        header, List.of(Hdf5Particles.part(source, List.of(particles), units(header))));
  }

  static Contents readParquet(Location source, long count) throws IOException {
    Location parameters = parameterFile(source);
    SnapshotHeader header = BadFile.explain(parameters, () -> parquetHeader(parameters, count));
    Contents.Part beside = new Contents.Part(parameters, (sink, firstId) -> {});
    return new Contents(header, List.of(ParquetParticles.part(source, units(header)), beside));
  }

  private static SnapshotHeader parquetHeader(Location parameters, long count) throws IOException {
    try (ReadChannel file = parameters.openChannel()) {
      int size = (int) Math.min(file.size(), MAX_PARAMETER_BYTES);
      String text = UTF_8.decode(file.bytesAt(0, size)).toString();
      return header("PySCo Parquet", count, name -> parameter(text, name));
    }
  }

  /** Beside particles_X.parquet lies param_X_00003.txt, or param_X.txt for the start. */
  private static Location parameterFile(Location source) throws IOException {
    Matcher name = NAME.matcher(source.name());
    String stem = "param" + (name.matches() ? name.group(1) : "");
    Pattern wanted = Pattern.compile(Pattern.quote(stem) + "(_\\d{5})?\\.txt");
    List<String> found = source.parent().list().stream().filter(wanted.asMatchPredicate()).toList();
    BadFile.unless(
        found.size() == 1,
        ("it does not state its box and redshift. If PySCo wrote it, its folder must hold one"
                + " %s*.txt, but holds %d")
            .formatted(stem, found.size()));
    return source.sibling(found.get(0));
  }

  /** Only a whole line counts, since a number that is cut off is still a number. */
  private static double parameter(String text, String name) {
    Matcher line =
        Pattern.compile("(?m)^" + name + " *= *([-+]?\\d+\\.?\\d*([eE][-+]?\\d+)?) *\\R")
            .matcher(text);
    return line.find() ? Double.parseDouble(line.group(1)) : Double.NaN;
  }

  private static SnapshotHeader header(String format, long count, Function<String, Double> value) {
    for (String name : List.of("boxlen", "aexp")) {
      BadFile.unless(value.apply(name) > 0, "PySCo's parameter " + name + " is missing");
    }
    double z = SnapshotHeader.tidyRedshift(1 / value.apply("aexp") - 1);
    StatedCosmology stated =
        new StatedCosmology(
            value.apply("Om_m"), value.apply("H0") / 100, value.apply("w0"), value.apply("wa"));
    int steps = Math.max(0, value.apply("nsteps").intValue());
    return new SnapshotHeader(format, value.apply("boxlen"), z, count, stated, List.of(), steps);
  }

  private static Units units(SnapshotHeader header) {
    return Units.supercomoving(header.box(), 1 / (1 + header.redshift()));
  }
}
