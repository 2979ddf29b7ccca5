package io.pmfleet.formats.snapshot;

import io.pmfleet.io.Location;
import io.pmfleet.kernel.config.Snapshot;
import java.io.IOException;
import java.util.List;

/**
 * A snapshot whose headers have been read and checked against the sizes of its files.
 *
 * @param parts its files, in the order of their particles
 */
record Contents(SnapshotHeader header, List<Part> parts) {
  record Part(Location source, Particles particles) {}

  /** Streams one file's particles: none, if it only describes the others. */
  @FunctionalInterface
  interface Particles {

    /** A file without ids numbers its particles from firstId. */
    void read(Snapshot.Sink sink, long firstId) throws IOException;
  }
}
