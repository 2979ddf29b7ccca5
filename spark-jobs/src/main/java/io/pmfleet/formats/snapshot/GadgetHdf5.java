package io.pmfleet.formats.snapshot;

import static io.pmfleet.formats.snapshot.GadgetFile.DARK_MATTER;

import io.pmfleet.formats.binary.BadFile;
import io.pmfleet.formats.binary.Hdf5;
import io.pmfleet.io.Location;
import java.io.IOException;
import java.util.Arrays;

/** The HDF5 files of Gadget 2 to 4, Arepo and Gizmo. */
final class GadgetHdf5 {
  private static final double MPC_IN_CM = 3.085677581e24;
  private static final String HEADER = "Header";
  private static final String MASSES = "PartType1/Masses";

  private static final String EAGLE_VELOCITIES = "PartType1/Velocity";

  /** Where the codes keep their cosmology and units. */
  private static final String[] SETTINGS = {HEADER, "Parameters", "Units", "Cosmology"};

  private static final String[] MATTER = {
    "Omega0", "Omega_Matter", "OmegaMatter", "Omega_m", "OmegaM", "Omega_0"
  };
  private static final String[] LAMBDA = {"OmegaLambda", "Omega_Lambda", "Omega_lambda", "OmegaL"};

  private GadgetHdf5() {}

  static boolean recognises(Hdf5 file) {
    return file.has(HEADER);
  }

  static GadgetFile read(Location source) throws IOException {
    try (Hdf5 file = Hdf5.open(source)) {
      BadFile.unless(
          Double.isNaN(file.value("Unit length in cgs (U_L)", "Units")),
          "it has SWIFT's units, not Gadget's, and pmfleet does not read SWIFT's snapshots");
      long[] counts =
          Arrays.stream(file.values(HEADER, "NumPart_ThisFile")).mapToLong(n -> (long) n).toArray();
      BadFile.unless(counts.length > DARK_MATTER, "its /Header has no NumPart_ThisFile");
      long count = counts[DARK_MATTER];
      long total = (long) darkMatter(file, "NumPart_Total");
      if (count == 0) {
        return new GadgetFile(source, settings(file), counts, total, 0, (units, sink, id) -> {});
      }
      String velocities = file.has(EAGLE_VELOCITIES) ? EAGLE_VELOCITIES : "PartType1/Velocities";
      Hdf5Particles particles =
          new Hdf5Particles(count, "PartType1/Coordinates", velocities, "PartType1/ParticleIDs")
              .checked(file);
      boolean ownMasses = darkMatter(file, "MassTable") == 0 && file.has(MASSES);
      double mass = ownMasses ? file.reals(MASSES, count, 1).real() : darkMatter(file, "MassTable");
      GadgetFile.Body body =
          (units, sink, firstId) -> {
            try (Hdf5 data = Hdf5.open(source)) {
              if (ownMasses) {
                GadgetFile.requireEqualMasses(data.reals(MASSES, count, 1), count);
              }
              particles.read(data, units, sink, firstId);
            }
          };
      return new GadgetFile(source, settings(file), counts, total, mass, body);
    }
  }

  private static double darkMatter(Hdf5 file, String name) {
    double[] byType = file.values(HEADER, name);
    return byType.length > DARK_MATTER ? byType[DARK_MATTER] : 0;
  }

  private static GadgetFile.Settings settings(Hdf5 file) {
    double[] sides = file.values(HEADER, "BoxSize");
    BadFile.unless(Arrays.stream(sides).distinct().count() <= 1, "its box is not a cube");
    double stated = setting(file, "UnitVelocity_in_cm_per_s", "UnitVelocity_In_CGS") / 1e5;
    double velocity = Double.isNaN(stated) ? 1 : stated;
    double h = setting(file, "HubbleParam");
    double length = lengthUnit(file, h);
    // With HubbleParam = 1, Gadget-4's units have no factor h, and Hubble is H0 in those units.
    double lengthWithH = setting(file, "Hubble") * velocity / 100;
    if (h == 1 && lengthWithH > 0) {
      h = lengthWithH / (Double.isNaN(length) ? decade(lengthWithH) : length);
      length = lengthWithH;
    }
    return new GadgetFile.Settings(
        "Gadget HDF5",
        (int) file.value("NumFilesPerSnapshot", HEADER),
        file.required("BoxSize", HEADER),
        file.value("Time", HEADER),
        file.value("Redshift", HEADER),
        setting(file, MATTER),
        setting(file, LAMBDA),
        h,
        length,
        velocity);
  }

  /** In Mpc/h, or NaN. */
  private static double lengthUnit(Hdf5 file, double h) {
    double length = setting(file, "UnitLength_in_cm") / MPC_IN_CM;
    if (Double.isNaN(length)) {
      // Gizmo has divided its unit by h. A round one is from a writer that has not.
      double gizmo = setting(file, "UnitLength_In_CGS") / MPC_IN_CM;
      length = isDecade(gizmo) ? gizmo : gizmo * h;
    }
    return isDecade(length) ? decade(length) : length;
  }

  /** The codes round the parsec, some to three digits. */
  private static boolean isDecade(double length) {
    return Math.abs(length / decade(length) - 1) < 0.01;
  }

  private static double decade(double length) {
    return Math.pow(10, Math.rint(Math.log10(length)));
  }

  /** The value under the first of its names that the file has, or NaN. */
  private static double setting(Hdf5 file, String... names) {
    return Arrays.stream(names)
        .mapToDouble(name -> file.value(name, SETTINGS))
        .filter(value -> !Double.isNaN(value))
        .findFirst()
        .orElse(Double.NaN);
  }
}
