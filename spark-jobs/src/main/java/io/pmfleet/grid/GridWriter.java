package io.pmfleet.grid;

import io.pmfleet.formats.text.CsvText;
import io.pmfleet.keys.InputFile;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes rows as a CSV grid. Defaults are spelled out, so that a new default changes no run. */
final class GridWriter {
  private GridWriter() {}

  static void write(List<Grid.Row> rows, Appendable out) throws IOException {
    List<Key<?>> keys =
        Keys.ALL.stream()
            .filter(key -> rows.stream().anyMatch(row -> !cell(row, key).isEmpty()))
            .toList();
    CSVPrinter printer =
        new CSVPrinter(out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    printer.printRecord(keys);
    for (Grid.Row row : rows) {
      List<String> cells = new ArrayList<>();
      keys.forEach(key -> cells.add(cell(row, key)));
      printer.printRecord(cells);
    }
    printer.flush();
  }

  private static String cell(Grid.Row row, Key<?> key) {
    if (key == Keys.LABEL || key == Keys.GROUP) {
      return CsvText.guard(
          Objects.requireNonNullElse(key == Keys.LABEL ? row.label() : row.group(), ""));
    }
    RunKeys keys = row.run().keys();
    return keys.file(key).map(InputFile::location).orElseGet(() -> keys.text(key));
  }
}
