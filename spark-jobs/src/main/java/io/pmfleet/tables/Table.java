package io.pmfleet.tables;

import io.pmfleet.io.Location;
import io.pmfleet.store.Campaign;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The tables of a campaign. Each is a folder with one file, which one rename replaces whole. */
public enum Table {
  SPECTRA,
  BOOSTS,
  RUNS,
  ROWS;

  /** The folder that users read. */
  Location folder(Campaign campaign) {
    return campaign.root().child(toString());
  }

  Dataset<Row> read(SparkSession spark, Campaign campaign) {
    Location folder = folder(campaign);
    String path = new org.apache.hadoop.fs.Path(folder.uri()).toString();
    // Spark takes a path for a pattern.
    return spark.read().parquet(path.replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0"));
  }

  Location file(Campaign campaign) {
    return folder(campaign).child(this + ".parquet");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
