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
  private static final String[] SETTINGS = {HEADER, "Parameters", "Units"};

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
    double length = file.value("UnitLength_in_cm", SETTINGS) / MPC_IN_CM;
    // The codes round the parsec, some to three digits.
    double decade = Math.pow(10, Math.rint(Math.log10(length)));
    double velocity = file.value("UnitVelocity_in_cm_per_s", SETTINGS) / 1e5;
    return new GadgetFile.Settings(
        "Gadget HDF5",
        (int) file.value("NumFilesPerSnapshot", HEADER),
        file.required("BoxSize", HEADER),
        file.value("Time", HEADER),
        file.value("Redshift", HEADER),
        file.value("Omega0", SETTINGS),
        file.value("OmegaLambda", SETTINGS),
        file.value("HubbleParam", SETTINGS),
        Math.abs(length / decade - 1) < 0.01 ? decade : length,
        Double.isNaN(velocity) ? 1 : velocity);
  }
}
