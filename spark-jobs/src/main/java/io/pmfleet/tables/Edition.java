package io.pmfleet.tables;

import io.pmfleet.engine.Engine;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.Inventory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The tables as they stood at one moment. A reader holds no lock, so another process may replace
 * them between two reads; then reading fails, and never gives rows of two grids.
 */
public final class Edition {
  private final Campaign campaign;
  private final Engine engine;
  private final Inventory inventory;
  private final Stamp stamp;
  private final String files;

  /** The tables, for the time of one {@link #read}. */
  @FunctionalInterface
  public interface Reader {
    /** One table's rows. */
    Dataset<Row> rows(Table table);
  }

  Edition(Campaign campaign, Engine engine, Inventory inventory) throws IOException {
    this.campaign = campaign;
    this.engine = engine;
    this.inventory = inventory;
    this.stamp = new Stamp(campaign);
    this.files = stamp.tableLines();
    // Asked second: the stamp goes before any table of another grid comes.
    if (!stamp.isOf(inventory.manifest())) {
      throw replaced();
    }
  }

  /** What the campaign held of the tables' grid. */
  public Inventory inventory() {
    return inventory;
  }

  /**
   * Gives the query's answer, if it came from this edition alone.
   *
   * @param query must have done all of its reading when it returns
   * @throws UncheckedIOException if a table has been replaced
   */
  public <T> T read(Function<Reader, T> query) {
    try {
      return query.apply(table -> table.read(engine.session(), campaign));
    } finally {
      // After a failure too, since a file that changed under Spark is then its cause.
      requireUnchanged();
    }
  }

  private void requireUnchanged() {
    try {
      if (!stamp.tableLines().equals(files)) {
        throw replaced();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private IOException replaced() {
    return new IOException(
        "the tables of "
            + campaign
            + " were replaced while they were read. Give the command again.");
  }
}
