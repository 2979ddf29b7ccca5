package io.pmfleet.formats.text;

import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** A CSV table in pmfleet's own jar, with a header and comments. */
public final class PackagedTable {
  private PackagedTable() {}

  public static List<CSVRecord> read(Class<?> neighbour, String name) {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().setCommentMarker('#').get();
    URL table = Objects.requireNonNull(neighbour.getResource(name), name);
    String text = Uncheck.get(() -> IOUtils.toString(table, StandardCharsets.UTF_8));
    return Uncheck.get(() -> CSVParser.parse(text, format)).getRecords();
  }
}
