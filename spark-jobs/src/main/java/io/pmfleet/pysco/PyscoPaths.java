package io.pmfleet.pysco;

import io.pmfleet.io.Location;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Finds the files that a PySCo parameter file names. */
final class PyscoPaths {
  private PyscoPaths() {}

  /**
   * PySCo's paths start from the folder in which it ran, which is unknown. So this tries the
   * working directory, the parameter file's folder and its parent, and then ever shorter ends of
   * the path beside the parameter file.
   */
  static Location find(String path, Location parameters) {
    List<Location> places =
        new ArrayList<>(List.of(Location.asTyped(path), parameters.sibling(path)));
    if (!parameters.sibling(path).toString().equals(path)
        || parameters.name().equals(parameters.toString())) {
      places.add(parameters.sibling("../" + path));
    }
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      places.add(parameters.sibling(path.substring(slash + 1)));
    }
    return places.stream().filter(PyscoPaths::exists).findFirst().orElse(places.get(0));
  }

  /** The snapshot from which {@code initial_conditions = number} restarts. */
  static String restart(int number, PyscoSpelling file) {
    return String.format(
        Locale.ROOT,
        "%s/output_%05d/particles_%s.%s",
        file.text("base").isEmpty() ? "." : file.text("base").replaceFirst("/+$", ""),
        number,
        file.stem(),
        file.text("output_snapshot_format").equalsIgnoreCase("parquet") ? "parquet" : "h5");
  }

  /** A Gadget snapshot in several files is named without their numbers. */
  static boolean exists(Location file) {
    try {
      return file.exists()
          || Location.asTyped(file + ".0").exists()
          || Location.asTyped(file + ".0.hdf5").exists();
    } catch (IOException e) {
      return false;
    }
  }
}
