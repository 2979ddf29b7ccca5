package io.pmfleet.formats.snapshot;

import io.pmfleet.formats.binary.Hdf5;
import io.pmfleet.formats.binary.NumberColumn;
import io.pmfleet.io.Location;
import io.pmfleet.kernel.config.Snapshot;
import java.io.IOException;
import java.util.List;

/** The datasets that hold some particles. The one for the ids need not exist. */
record Hdf5Particles(long count, String positions, String velocities, String ids) {
  /** Refuses datasets that do not hold the particles, without reading them. */
  Hdf5Particles checked(Hdf5 file) {
    file.reals(positions, count, 3);
    file.reals(velocities, count, 3);
    file.ids(ids, count);
    return this;
  }

  /** A file that holds these groups, one after the other. */
  static Contents.Part part(Location source, List<Hdf5Particles> groups, Units units) {
    return new Contents.Part(
        source,
        (sink, firstId) -> {
          try (Hdf5 file = Hdf5.open(source)) {
            long id = firstId;
            for (Hdf5Particles group : groups) {
              group.read(file, units, sink, id);
              id += group.count();
            }
          }
        });
  }

  void read(Hdf5 file, Units units, Snapshot.Sink sink, long firstId) throws IOException {
    NumberColumn x = file.reals(positions, count, 3);
    NumberColumn v = file.reals(velocities, count, 3);
    units.stream(count, x, v, file.ids(ids, count), firstId, sink);
  }
}
