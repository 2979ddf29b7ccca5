package io.pmfleet.tables;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.formats.text.CsvText;
import io.pmfleet.io.Location;
import io.pmfleet.io.UnfinishedFiles;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** A table that the user names, written whole or not at all: CSV if it says so, else Parquet. */
public record TableFile(Location location) {
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  /** Refuses a folder. Nothing is written yet. */
  public static TableFile at(String name) throws IOException {
    Location location = Location.of(name);
    if (name.isBlank()
        || name.endsWith("/")
        || location.status().filter(Location.Status::isFolder).isPresent()) {
      throw Place.of("--out").refusal("'" + name + "' is a folder", "Name a file");
    }
    return new TableFile(location);
  }

  /** Replaces the file with these rows. */
  public <R> void write(List<Column<R>> columns, Iterable<R> rows) throws IOException {
    UnfinishedFiles.clearAbandoned(location.parent());
    location.write(
        location.name().toLowerCase(Locale.ROOT).endsWith(".csv")
            ? out -> writeCsv(new OutputStreamWriter(out, StandardCharsets.UTF_8), columns, rows)
            : out -> new ParquetTable<>(columns).write(out, rows));
  }

  /** Writes a header and the rows, and leaves the writer open. */
  public static <R> void writeCsv(Writer out, List<Column<R>> columns, Iterable<R> rows)
      throws IOException {
    CSV.printRecord(out, columns.stream().map(Column::name).toArray());
    for (R row : rows) {
      CSV.printRecord(out, columns.stream().map(column -> cell(column.valueOf(row))).toArray());
    }
    out.flush();
  }

  /** An array is its numbers with spaces between them. */
  private static String cell(@Nullable Object value) {
    if (value instanceof List<?> numbers) {
      return numbers.stream().map(String::valueOf).collect(Collectors.joining(" "));
    }
    return value instanceof String text ? CsvText.guard(text) : Objects.toString(value, "");
  }
}
