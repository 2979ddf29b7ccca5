package io.pmfleet.store;

import io.pmfleet.grid.Grid;
import io.pmfleet.grid.read.GridReader;
import io.pmfleet.io.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Files for tests of campaigns. */
public final class Folders {
  private Folders() {}

  public static Path gridFile(Path folder, String yaml) throws IOException {
    return Files.writeString(folder.resolve("grid.yaml"), yaml);
  }

  public static Grid grid(Path folder, String yaml) throws IOException {
    return GridReader.read(Location.asTyped(gridFile(folder, yaml).toString()), List.of());
  }

  /** Every entry below a folder with its date and size, to tell whether any was touched. */
  public static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> entries = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.toList()) {
        entries.put(
            folder.relativize(path).toString(),
            Files.getLastModifiedTime(path) + " " + Files.size(path));
      }
    }
    return entries;
  }

  public static void flipMiddleByte(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
  }
}
