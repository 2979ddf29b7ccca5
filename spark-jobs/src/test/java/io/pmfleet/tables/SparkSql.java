package io.pmfleet.tables;

import io.pmfleet.engine.Engine;
import io.pmfleet.store.Campaign;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Reads our Parquet files as users of Spark do. */
public final class SparkSql {
  private SparkSql() {}

  public static Dataset<Row> read(String path) {
    new Engine(null).context();
    // Spark takes a path for a pattern.
    return SparkSession.builder()
        .config("spark.sql.shuffle.partitions", 4)
        .getOrCreate()
        .read()
        .parquet(path.replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0"));
  }

  static Dataset<Row> read(Table table, Campaign campaign) {
    return read(new Path(table.folder(campaign).uri()).toString());
  }
}
