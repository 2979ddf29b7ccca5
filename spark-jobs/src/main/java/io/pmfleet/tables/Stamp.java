package io.pmfleet.tables;

import io.pmfleet.engine.Version;
import io.pmfleet.io.Location;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.Inventory;
import io.pmfleet.store.Manifest;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;

/** Says from which grid and runs the tables were written. It is written after them. */
record Stamp(Campaign campaign) {
  /** Whether the tables are of this grid, though perhaps not of all its runs. */
  boolean isOf(Manifest manifest) throws IOException {
    return read().startsWith(gridLine(manifest));
  }

  /** Whether the tables were written from just these runs, and have not been touched since. */
  boolean matches(Inventory inventory) throws IOException {
    return read().equals(text(inventory));
  }

  void write(Inventory inventory) throws IOException {
    byte[] text = text(inventory).getBytes(StandardCharsets.UTF_8);
    campaign.write(file(), out -> out.write(text));
  }

  void delete() throws IOException {
    file().delete();
  }

  /** Ends with the length and date of each table's file, as they are now. */
  private String text(Inventory inventory) throws IOException {
    StringBuilder lines = new StringBuilder(gridLine(inventory.manifest()));
    lines.append("runs %s\nversion %s\n".formatted(inventory.digest(), Version.CURRENT));
    for (Table table : Table.values()) {
      String file =
          table.file(campaign).status().map(it -> it.length() + " " + it.modified()).orElse("none");
      lines.append(table + " " + file + "\n");
    }
    return lines.toString();
  }

  private static String gridLine(Manifest manifest) {
    return "grid " + manifest.digest() + "\n";
  }

  private String read() throws IOException {
    try (InputStream in = file().open()) {
      return new String(in.readNBytes(4096), StandardCharsets.UTF_8);
    } catch (NoSuchFileException | FileNotFoundException e) {
      return "";
    }
  }

  private Location file() {
    return campaign.root().child("tables.stamp");
  }
}
