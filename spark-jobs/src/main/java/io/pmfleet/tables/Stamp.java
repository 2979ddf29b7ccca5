package io.pmfleet.tables;

import io.pmfleet.engine.Version;
import io.pmfleet.io.Location;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.Inventory;
import io.pmfleet.store.Manifest;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.apache.commons.io.IOUtils;

/** Says from which grid and runs the tables were written. It is written after them. */
record Stamp(Campaign campaign) {
  private static final String CHECKSUM = "crc32c ";

  /** Whether the tables are of this grid, though perhaps not of all its runs. */
  boolean isOf(Manifest manifest) throws IOException {
    return read().startsWith(gridLine(manifest));
  }

  /** Whether the tables were written from just these runs, and have not been touched since. */
  boolean matches(Inventory inventory) throws IOException {
    return read().startsWith(text(inventory));
  }

  /**
   * The tables whose bytes have changed, though their length and date have not. A stamp of release
   * 1.0.0 has no checksums, so there those of the pages must do.
   */
  List<Table> damaged() throws IOException {
    List<String> lines = read().lines().toList();
    boolean hasChecksums = lines.stream().anyMatch(line -> line.startsWith(CHECKSUM));
    List<Table> damaged = new ArrayList<>();
    for (Table table : Table.values()) {
      Location file = table.file(campaign);
      String before = statusLine(table);
      if (file.exists() && lines.contains(before)) {
        boolean sound =
            hasChecksums ? lines.contains(checksumLine(table)) : ParquetTable.isSound(file);
        // A running campaign may have replaced the file meanwhile.
        if (!sound && before.equals(statusLine(table))) {
          damaged.add(table);
        }
      }
    }
    return damaged;
  }

  void write(Inventory inventory) throws IOException {
    StringBuilder lines = new StringBuilder(text(inventory));
    for (Table table : Table.values()) {
      lines.append(checksumLine(table)).append('\n');
    }
    byte[] text = lines.toString().getBytes(StandardCharsets.UTF_8);
    campaign.write(file(), out -> out.write(text));
  }

  void delete() throws IOException {
    file().delete();
  }

  /** Ends with the length and date of each table's file, as they are now. */
  private String text(Inventory inventory) throws IOException {
    StringBuilder lines = new StringBuilder(gridLine(inventory.manifest()));
    lines.append("runs %s\nversion %s\n".formatted(inventory.digest(), Version.CURRENT));
    // Tables that lack a column of today's are out of date, whichever version wrote them.
    lines.append("columns " + Schemas.digest() + "\n");
    for (Table table : Table.values()) {
      lines.append(statusLine(table)).append('\n');
    }
    return lines.toString();
  }

  private String statusLine(Table table) throws IOException {
    return table
        + " "
        + table.file(campaign).status().map(it -> it.length() + " " + it.modified()).orElse("none");
  }

  /** Of the whole file: Parquet's own checksums leave out the footer and the pages' headers. */
  private String checksumLine(Table table) throws IOException {
    try (var in = new CheckedInputStream(table.file(campaign).open(), new CRC32C())) {
      IOUtils.copyLarge(in, OutputStream.nullOutputStream(), new byte[1 << 16]);
      return CHECKSUM + table + " " + Long.toHexString(in.getChecksum().getValue());
    } catch (NoSuchFileException | FileNotFoundException e) {
      return CHECKSUM + table + " none";
    }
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
