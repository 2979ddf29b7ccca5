package io.pmfleet.tables;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.engine.Engine;
import io.pmfleet.io.HadoopSettings;
import io.pmfleet.io.Location;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.Inventory;
import io.pmfleet.store.Manifest;
import java.io.Closeable;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps a campaign's tables equal to what its stored runs say. */
public final class Tables {
  private final Campaign campaign;
  private final Stamp stamp;

  /** The tables of a campaign. */
  public Tables(Campaign campaign) {
    this.campaign = campaign;
    this.stamp = new Stamp(campaign);
  }

  /**
   * Brings the tables up to date with the grid that was run last, for a command that reads them. If
   * a process is still working on the campaign, they are left as they are.
   *
   * @throws io.pmfleet.diagnostics.Refusal if there are no tables, and none can be made
   */
  public Edition refresh(Engine engine, Consumer<String> notes) throws IOException {
    Place place = Place.of(campaign.toString());
    Manifest manifest =
        campaign
            .manifest()
            .orElseThrow(() -> place.refusal("no grid was run here", "Run one first"));
    Inventory inventory = Inventory.of(campaign, manifest);
    if (!areCurrent(inventory) && !writeIfFree(inventory, engine)) {
      if (!stamp.isOf(manifest)) {
        throw place.refusal(
            "the grid has no tables yet, and the folder is read-only or in use by another pmfleet",
            "Wait for it to end, or stop it");
      }
      notes.accept(
          "Warning: "
              + campaign
              + " is read-only or in use by another pmfleet, so its tables may lack the newest runs.");
    }
    return new Edition(campaign, engine, inventory);
  }

  /** Whether the tables were written from just these runs, and have not been touched since. */
  public boolean areCurrent(Inventory inventory) throws IOException {
    return stamp.matches(inventory);
  }

  /**
   * Writes the tables, for the holder of the campaign's claim.
   *
   * @param engine to share the work, where there is more than one task's worth; null for none
   */
  public void write(Inventory inventory, @Nullable Engine engine) throws IOException {
    Location scratch = campaign.scratch().child("tables-" + UUID.randomUUID());
    try {
      List<Part> parts = Part.split(inventory, scratch);
      writeParts(parts, engine);
      Map<Table, Location> staged = new EnumMap<>(Table.class);
      staged.put(Table.SPECTRA, join(Table.SPECTRA, Schemas.SPECTRA, parts, scratch));
      staged.put(Table.BOOSTS, join(Table.BOOSTS, Schemas.BOOSTS, parts, scratch));
      staged.put(Table.RUNS, join(Table.RUNS, Schemas.RUNS, parts, scratch));
      Location rows = scratch.child("rows.parquet");
      rows.write(out -> new ParquetTable<>(Schemas.ROWS).write(out, inventory.manifest().rows()));
      staged.put(Table.ROWS, rows);
      publish(staged, inventory);
    } finally {
      scratch.delete();
    }
  }

  private boolean writeIfFree(Inventory inventory, Engine engine) throws IOException {
    try (Closeable claim = campaign.claimIfFree()) {
      if (claim == null || !campaign.records(inventory.manifest())) {
        return false;
      }
      write(inventory, engine);
      return true;
    }
  }

  private void writeParts(List<Part> parts, @Nullable Engine engine) throws IOException {
    Campaign shipped = campaign;
    if (engine == null || parts.size() == 1) {
      for (Part part : parts) {
        part.write(shipped);
      }
      return;
    }
    Map<String, String> hadoop = HadoopSettings.export();
    List<String> faults =
        engine
            .context()
            .parallelize(parts, parts.size())
            .map(part -> writeOnExecutor(part, shipped, hadoop))
            .filter(fault -> !fault.isEmpty())
            .collect();
    if (!faults.isEmpty()) {
      throw new IOException(faults.get(0));
    }
  }

  /** Returns a fault of the storage as its message: Spark would bury it in a stack trace. */
  private static String writeOnExecutor(Part part, Campaign campaign, Map<String, String> hadoop) {
    try {
      HadoopSettings.adopt(hadoop);
      campaign.requireVisible();
      part.write(campaign);
      return "";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }

  private static <R> Location join(
      Table table, List<Column<R>> columns, List<Part> parts, Location scratch) throws IOException {
    List<Location> files = parts.stream().map(part -> part.file(table)).toList();
    if (files.size() == 1) {
      return files.get(0);
    }
    Location whole = scratch.child(table + ".parquet");
    whole.write(out -> new ParquetTable<>(columns).concatenate(files, out));
    return whole;
  }

  /**
   * Four renames are not one. So when the grid has changed, the other tables go before the first is
   * replaced: at no moment, and after no crash, do tables of two grids stand together.
   */
  private void publish(Map<Table, Location> staged, Inventory inventory) throws IOException {
    if (!stamp.isOf(inventory.manifest())) {
      stamp.delete();
      for (Table table : staged.keySet().stream().skip(1).toList()) {
        table.file(campaign).delete();
      }
    }
    for (Map.Entry<Table, Location> table : staged.entrySet()) {
      table.getValue().moveTo(table.getKey().file(campaign));
    }
    stamp.write(inventory);
  }
}
