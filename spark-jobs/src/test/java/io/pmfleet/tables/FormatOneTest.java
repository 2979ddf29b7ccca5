package io.pmfleet.tables;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.engine.Engine;
import io.pmfleet.store.Attempt;
import io.pmfleet.store.Attempts;
import io.pmfleet.store.Campaign;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Release 1.0.0 stored this campaign, and DuckDB read these values from its tables. Users hold such
 * campaigns: if this fails, mend the reader, and never make the files anew.
 */
class FormatOneTest {
  private static final Path STORED = Path.of("src/test/resources/io/pmfleet/tables/format-1");

  private final Engine engine = new Engine(null);
  private Campaign campaign;

  @Test
  void aCampaignOfTheFirstReleaseGivesItsTables(@TempDir Path copy) throws IOException {
    FileUtils.copyDirectory(STORED.toFile(), copy.toFile());
    campaign = Campaign.existing(copy.toString());
    new Tables(campaign).refresh(engine);

    assertThat(lines(read(Table.ROWS)))
        .containsExactly(
            "0|sound σ|first|034267593465370e|null|0|null",
            "1|rough|null|35d85bc9bc78500f|null|0|null");
    assertThat(
            lines(
                read(Table.RUNS)
                    .selectExpr(
                        "twin_id",
                        "left(error, 6)",
                        "n_steps",
                        "sigma8",
                        "mg_cycles_per_step",
                        "vector_bits")))
        .containsExactly(
            "3a1ba5c055c57632|null|11|0.8248218852190453|1.5454545454545454|256",
            "null|null|11|0.8248218852190453|null|256",
            "1993c2882a0050ea|step 3|null|0.8|null|null",
            "null|null|6|0.8|null|256");
    assertThat(
            lines(
                read(Table.SPECTRA)
                    .where("gravity = 'fr' and z = 0.7 and los = 'y' and ell = 2 and k_bin = 2")
                    .select("k", "pk", "n_modes", "shot_noise", "pk_linear")))
        .containsExactly("0.05475214537209987|595.4748086378956|31|32768.0|6025.887020493918");
    assertThat(lines(read(Table.BOOSTS).selectExpr("count(*)", "round(sum(boost), 9)")))
        .containsExactly("40|37.081046437");
  }

  @Test
  void formatsMixAndOnlyAWriterRaisesTheMarker(@TempDir Path copy) throws IOException {
    FileUtils.copyDirectory(STORED.toFile(), copy.toFile());
    campaign = Campaign.existing(copy.toString());
    new Tables(campaign).refresh(engine);
    List<String> boosts = lines(read(Table.BOOSTS));
    assertThat(copy.resolve("campaign.properties")).content().contains("format=1");

    Attempts attempts = campaign.attempts();
    Attempt.Done twin = attempts.result("3a1ba5c055c57632");
    campaign.claim(note -> {}).close();
    attempts.setAside("3a1ba5c055c57632");
    attempts.store(twin);
    Table.BOOSTS.file(campaign).delete();
    new Tables(campaign).refresh(engine);

    assertThat(copy.resolve("campaign.properties")).content().contains("format=2");
    assertThat(copy.resolve("results/3a/3a1ba5c055c57632.run"))
        .binaryContent()
        .startsWith("PMFLTRUN\0\0\0\2".getBytes(US_ASCII));
    assertThat(lines(read(Table.BOOSTS))).hasSize(40).isEqualTo(boosts);
  }

  private Dataset<Row> read(Table table) {
    return SparkSql.read(table, campaign);
  }

  private static List<String> lines(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(row -> row.mkString("|")).toList();
  }
}
