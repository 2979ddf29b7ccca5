package io.pmfleet.formats.snapshot;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** A temporary folder, which jqwik does not provide. */
record ScratchFolder(Path folder) implements AutoCloseable {
  static ScratchFolder create() throws IOException {
    return new ScratchFolder(Files.createTempDirectory("snapshots"));
  }

  static SnapshotFile open(Path file) {
    return SnapshotFile.open(file.toString(), null);
  }

  /** Copies samples that make_samples.py wrote, and returns the first. */
  Path samples(String... names) throws IOException {
    for (String name : names) {
      try (InputStream in = ScratchFolder.class.getResourceAsStream(name)) {
        Files.copy(in, folder.resolve(name));
      }
    }
    return folder.resolve(names[0]);
  }

  SnapshotFormat.Destination destination() {
    return (name, content) -> {
      try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
        content.writeTo(out);
      }
    };
  }

  @Override
  public void close() throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
  }
}
