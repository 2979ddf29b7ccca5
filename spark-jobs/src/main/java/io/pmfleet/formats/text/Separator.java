package io.pmfleet.formats.text;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import java.io.FilterReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.apache.commons.lang3.StringUtils;

/** What stands between the cells of a table, and how text is split there. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  SPACES(' ');

  /** Characters of one row. It bounds the memory of a row that never ends. */
  private static final int LONGEST_ROW = 1 << 20;

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /**
   * One row's cells, without their quotes and the spaces around them.
   *
   * @param comments the lines behind # that come just before it
   */
  record Cells(Place place, List<String> cells, List<String> comments) {}

  /** The cells of one line; none if its quotes do not close. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    try {
      split(line, Place.of(""), row -> !cells.addAll(row.cells()));
      return cells;
    } catch (Refusal unclosed) {
      return List.of();
    }
  }

  /** Gives the rows of text that starts at the place to the reader, while it returns true. */
  void split(String text, Place start, Predicate<Cells> reader) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(mark)
            .setCommentMarker('#')
            .setIgnoreSurroundingSpaces(this != SPACES && this != TAB)
            // In this mode an empty cell is null, unless it is quoted.
            .setQuoteMode(QuoteMode.ALL_NON_NULL)
            .get();
    Rationed source = new Rationed(this == SPACES ? text.replace('\t', ' ') : text);
    int line = start.line() - 1;
    try (CSVParser parser = format.parse(source)) {
      for (Iterator<CSVRecord> records = parser.iterator(); records.hasNext(); ) {
        CSVRecord record = records.next();
        source.left = LONGEST_ROW;
        line = start.line() - 1 + (int) parser.getCurrentLineNumber();
        if (!reader.test(cells(record, new Place(start.file(), line)))) {
          return;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      Place place = new Place(start.file(), line + 1);
      throw source.left < 0
          ? place.refusal("a row is longer than 1 MiB", "Look for a quote that does not close")
          : place.refusal(
              "a quote in the row that starts here does not close at the end of its cell",
              "Close it, and write a quote inside quotes twice");
    }
  }

  private Cells cells(CSVRecord record, Place end) {
    List<String> cells = new ArrayList<>(record.size());
    int line = end.line();
    for (String cell : record.values()) {
      if (cell != null || this != SPACES) {
        String text = Objects.requireNonNullElse(cell, "");
        cells.add(this == TAB ? text.strip() : text);
        line -= StringUtils.countMatches(text, '\n');
      }
    }
    List<String> comments = record.hasComment() ? record.getComment().lines().toList() : List.of();
    return new Cells(new Place(end.file(), line), cells, comments);
  }

  /** Fails when more is read than one row may hold. */
  private static final class Rationed extends FilterReader {
    private int left = LONGEST_ROW;

    Rationed(String text) {
      super(new StringReader(text));
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      left -= length;
      if (left < 0) {
        throw new IOException("the row is too long");
      }
      return super.read(buffer, offset, length);
    }
  }
}
