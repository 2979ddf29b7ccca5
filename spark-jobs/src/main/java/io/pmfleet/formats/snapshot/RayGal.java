package io.pmfleet.formats.snapshot;

import io.pmfleet.formats.binary.BadFile;
import io.pmfleet.formats.binary.Hdf5;
import io.pmfleet.io.Location;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The HDF5 cubes of the RayGal simulations, which pFoF writes from RAMSES's output. */
final class RayGal {
  private static final String METADATA = "metadata";
  private static final String INFO = "metadata/ramses_info";
  private static final Pattern NUMBERED = Pattern.compile("(.*_)\\d{5}(\\.\\w+)");

  /** One file: a cube of the box, in groups of particles. */
  private record Cube(Location source, List<Hdf5Particles> groups) {
    long count() {
      return groups.stream().mapToLong(Hdf5Particles::count).sum();
    }

    Contents.Part part(Units units) {
      return Hdf5Particles.part(source, groups, units);
    }
  }

  private RayGal() {}

  static boolean recognises(Hdf5 file) {
    return file.has(INFO);
  }

  static Contents read(Location source, Hdf5 file) throws IOException {
    BadFile.unless(!file.has("metadata/cone_info"), "it is a light cone, not a periodic box");
    double a = file.required("aexp", INFO);
    // RAMSES's boxlen is 1. Its unit of velocity is 100 L / a km/s, whatever it takes a parsec for.
    double box =
        SnapshotHeader.tidy(
            a * file.required("unit_l", INFO) / file.required("unit_t", INFO) / 1e7);
    Cube named = cube(source, file, a);
    double total = file.value("npart_simulation", METADATA);
    List<Cube> cubes = total > named.count() ? allCubes(source, (long) total, a) : List.of(named);
    long count = cubes.stream().mapToLong(Cube::count).sum();
    StatedCosmology stated =
        StatedCosmology.of(file.value("omega_m", INFO), file.value("h0", INFO) / 100);
    double z = SnapshotHeader.tidyRedshift(1 / a - 1);
    SnapshotHeader header = new SnapshotHeader("RayGal HDF5", box, z, count, stated, List.of(), 0);
    Units units = Units.supercomoving(box, a);
    return new Contents(header, cubes.stream().map(cube -> cube.part(units)).toList());
  }

  private static List<Cube> allCubes(Location named, long total, double a) throws IOException {
    String partial = "it holds only a part of the simulation's " + total + " particles, and ";
    Matcher name = NUMBERED.matcher(named.name());
    BadFile.unless(name.matches(), partial + "its name has no number such as _00000");
    List<Cube> cubes = new ArrayList<>();
    long found = 0;
    while (found < total) {
      String number = String.format(Locale.ROOT, "%05d", cubes.size());
      Location source = named.sibling(name.group(1) + number + name.group(2));
      BadFile.unless(source.isFile(), partial + source.name() + " is missing");
      Cube cube = BadFile.explain(source, () -> cubeIn(source, a));
      cubes.add(cube);
      found += cube.count();
    }
    BadFile.unless(found == total, partial + "its files hold " + found);
    return cubes;
  }

  private static Cube cubeIn(Location source, double a) throws IOException {
    try (Hdf5 file = Hdf5.open(source)) {
      return cube(source, file, a);
    }
  }

  private static Cube cube(Location source, Hdf5 file, double a) {
    BadFile.unless(
        file.required("aexp", INFO) == a, "it has another scale factor than the other files");
    long count = (long) file.required("npart_file", METADATA);
    List<Hdf5Particles> groups = new ArrayList<>();
    double[] sizes = file.values(METADATA, "npart_grp_array");
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] != 0) {
        String group = String.format(Locale.ROOT, "data/group%08d", i + 1);
        groups.add(group(file, group, (long) sizes[i]));
      }
    }
    if (sizes.length == 0 && count > 0) {
      groups.add(group(file, "data", count));
    }
    Cube cube = new Cube(source, groups);
    BadFile.unless(
        cube.count() == count,
        "its npart_file is %d, but its groups hold %d particles".formatted(count, cube.count()));
    return cube;
  }

  private static Hdf5Particles group(Hdf5 file, String path, long count) {
    return new Hdf5Particles(
            count, path + "/position_part", path + "/velocity_part", path + "/identity_part")
        .checked(file);
  }
}
