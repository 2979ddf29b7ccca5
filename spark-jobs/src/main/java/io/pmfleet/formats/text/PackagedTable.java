package io.pmfleet.formats.text;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** A CSV table in pmfleet's own jar, with a header and comments. */
public final class PackagedTable {
  private PackagedTable() {}

  /** The rows of the resource that lies beside a class. */
  public static List<CSVRecord> read(Class<?> neighbour, String name) {
    try (Reader in =
        new InputStreamReader(
            Objects.requireNonNull(neighbour.getResourceAsStream(name), name),
            StandardCharsets.UTF_8)) {
      return CSVFormat.DEFAULT
          .builder()
          .setHeader()
          .setCommentMarker('#')
          .get()
          .parse(in)
          .getRecords();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
