package io.pmfleet.tables;

import io.pmfleet.io.Location;
import io.pmfleet.keys.Statistics;
import io.pmfleet.store.Campaign;
import java.util.List;
import java.util.stream.Stream;

/** A table of a campaign. It is a folder with one file, which one rename replaces whole. */
public record Table(String name) {
  public static final Table SPECTRA = new Table("spectra");
  public static final Table BOOSTS = new Table("boosts");
  static final Table RUNS = new Table("runs");
  public static final Table ROWS = new Table("rows");

  /** Every table that a campaign can have. */
  public static List<Table> values() {
    return Stream.concat(Statistics.tables().map(Table::new), Stream.of(RUNS, ROWS)).toList();
  }

  /** The folder that users read. */
  Location folder(Campaign campaign) {
    return campaign.root().child(name);
  }

  Location file(Campaign campaign) {
    return folder(campaign).child(name + ".parquet");
  }

  @Override
  public String toString() {
    return name;
  }
}
