package io.pmfleet.formats.text;

import io.pmfleet.diagnostics.Fault;
import io.pmfleet.diagnostics.Faults;
import io.pmfleet.diagnostics.Notes;
import io.pmfleet.diagnostics.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A table with named columns, as people, spreadsheets and scripts write it. Rows are streamed. */
public final class TextTable {
  /** A cell of the line that Markdown and astropy draw under a header. */
  private static final Pattern RULE = Pattern.compile(" *+:?(?:[-=][-=+]*+:?)? *+");

  /** Stands for a # that starts a row and no comment. {@link TextFile} holds no such character. */
  private static final char HASH = '\0';

  private static final Pattern COMMENT_LINE = Pattern.compile("(?md)^[ \\t]*+#.*");

  /**
   * What the caller knows of the columns.
   *
   * @param isKnown whether a column may have this name; it tells the header from a title
   * @param freeText the name of the column whose cells may start with #
   * @param mayCountAndList whether, under these names, the first column may hold 1, 2, 3 itself
   *     while a cell lists several values
   */
  public record Vocabulary(
      Predicate<String> isKnown, String freeText, Predicate<List<String>> mayCountAndList) {}

  private final Vocabulary vocabulary;
  private final TableHeader header;
  private final Place headerPlace;
  private final String body;
  private final Separator separator;
  private final List<String> names;

  private TextTable(TextFile file, TableHeader header, Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    this.header = header;
    headerPlace = file.line(header.line());
    body =
        COMMENT_LINE
            .matcher(after(header.line(), file.text()))
            .replaceAll(line -> Matcher.quoteReplacement(unhidden(line.group())));
    separator = bodySeparator();
    names = new ArrayList<>(header.names());
    if (hasUnnamedIndex()) {
      names.add(0, "");
    }
  }

  public static TextTable of(TextFile file, Vocabulary vocabulary, Notes notes) {
    TableHeader header = TableHeader.find(file.text(), vocabulary.isKnown()).orElse(null);
    if (header == null) {
      String problem = file.text().isBlank() ? "the file is empty" : "no line names the columns";
      String remedy =
          "Start it with a header of keys, such as omega_m,seed, or list them as the columns of a YAML grid's table";
      throw file.line(1).refusal(problem, remedy);
    }
    Stream<String> above = file.text().lines().limit(header.line() - 1);
    if (above.anyMatch(line -> !line.isBlank() && !TableHeader.isComment(line))) {
      notes.say(file.line(header.line()), "the header; the text above it is passed over");
    }
    return new TextTable(file, header, vocabulary);
  }

  /** A table that has no header of its own. */
  public static TextTable withNames(TextFile file, List<String> names, Vocabulary vocabulary) {
    return new TextTable(
        file, new TableHeader(0, false, Separator.COMMA, names, names.size()), vocabulary);
  }

  /** The columns' names. A column that the header does not name has an empty one. */
  public List<String> names() {
    return List.copyOf(names);
  }

  /** The header's line. */
  public Place place() {
    return headerPlace;
  }

  public Separator separator() {
    return separator;
  }

  /** Gives each row to the reader, with one cell a name. A row of another width is a fault. */
  public void forEachRow(Faults faults, Notes notes, BiConsumer<Place, List<String>> reader) {
    split(
        separator,
        row -> {
          warnOfHiddenRows(row, notes);
          List<String> cells = row.cells();
          if (isNoRow(cells)) {
            return true;
          }
          if (fits(cells)) {
            while (cells.size() < names.size()) {
              cells.add("");
            }
            long before = faults.count();
            reader.accept(row.place(), cells);
            if (faults.count() == before) {
              warnOfErrorValues(row, notes);
            }
          } else {
            faults.add(wrongWidth(row.place(), cells.size()));
          }
          return true;
        });
  }

  private void split(Separator at, Predicate<Separator.Cells> reader) {
    at.split(
        body,
        new Place(headerPlace.file(), headerPlace.line() + 1),
        row -> {
          row.cells().replaceAll(cell -> cell.replace(HASH, '#'));
          return reader.test(row);
        });
  }

  /** Keeps the parser from taking a row that starts with an error value for a comment. */
  private String unhidden(String line) {
    boolean isRow =
        ErrorValues.amongNumbers(line).isPresent()
            || (ErrorValues.starts(line)
                && header.separator().split(line.replace('#', HASH)).size() >= header.width());
    return isRow ? line.replace('#', HASH) : line;
  }

  private static boolean isComment(List<String> cells) {
    return TableHeader.isComment(cells.get(0))
        && !ErrorValues.isOne(cells.get(0))
        && ErrorValues.amongNumbers(String.join(" ", cells)).isEmpty();
  }

  /** Those that the reader has let pass, as in a label or a column that it ignores. */
  private static void warnOfErrorValues(Separator.Cells row, Notes notes) {
    for (String cell : row.cells()) {
      if (ErrorValues.isOne(cell)) {
        notes.warn(row.place(), "", ErrorValues.problem(cell), "Check the rest of its row");
      }
    }
  }

  /** A blank row, a rule, a comment, or the header again where files were joined. */
  private boolean isNoRow(List<String> cells) {
    return isBlankOrRule(cells)
        || cells.equals(header.names())
        || (cells.size() != names.size() && isComment(cells));
  }

  private static boolean isBlankOrRule(List<String> cells) {
    return cells.stream().allMatch(String::isBlank)
        || (cells.stream().allMatch(RULE.asMatchPredicate())
            && cells.stream().anyMatch(cell -> cell.contains("--") || cell.contains("==")));
  }

  private void warnOfHiddenRows(Separator.Cells row, Notes notes) {
    for (String comment : row.comments()) {
      List<String> cells = separator.split(comment);
      if (cells.size() != names.size() || cells.equals(names)) {
        continue;
      }
      Place file = Place.of(headerPlace.file());
      String problem = Fault.quote("#" + comment) + " is taken as a comment";
      if (names.get(0).equalsIgnoreCase(vocabulary.freeText())) {
        String remedy = "If it is a row, put its label in double quotes";
        notes.warn(file, vocabulary.freeText(), problem, remedy);
      } else if (cells.stream().allMatch(vocabulary.isKnown())) {
        notes.warn(file, "", problem, "If it is another header, give its rows a file of their own");
      } else if (cells.stream().anyMatch(TableHeader::isNumber)) {
        notes.sayOneOf("comments that look like rows", file, problem);
      }
    }
  }

  private Fault wrongWidth(Place place, int cells) {
    String remedy =
        separator == Separator.SPACES
            ? "Put a cell that is empty or holds spaces in double quotes"
            : "Give each row one cell a column, and put a cell that holds the separator in double quotes";
    String problem = "the row has %s cells, but the header names %s columns";
    return place.fault("", problem.formatted(cells, names.size()), remedy);
  }

  /** A row may leave out unnamed last columns, and end in empty cells or a comment. */
  private boolean fits(List<String> cells) {
    int width = names.size();
    if (cells.size() <= width) {
      return names.stream().skip(cells.size()).allMatch(String::isEmpty);
    }
    return cells.get(width).startsWith("#") || cells.stream().skip(width).allMatch(String::isEmpty);
  }

  /** The header's, unless it cannot split the rows: NumPy writes the header as it is given. */
  private Separator bodySeparator() {
    int width = header.names().size();
    List<List<String>> first = firstRows(header.separator());
    if (header.separator() == Separator.TAB
        && !first.isEmpty()
        && first.stream().allMatch(row -> isLinedUp(row, width))) {
      return Separator.SPACES;
    }
    if (first.isEmpty() || first.get(0).size() > 1 || width == 1) {
      return header.separator();
    }
    String row = first.get(0).get(0);
    return Stream.of(Separator.values())
        .filter(other -> other.split(row).size() == width)
        .findFirst()
        .orElse(header.separator());
  }

  /** Whether runs of tabs line the cells up, so that the empty ones between them do not count. */
  private static boolean isLinedUp(List<String> cells, int width) {
    return cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())
        && cells.stream().filter(cell -> !cell.isEmpty()).count() == width;
  }

  /** Whether each row starts with its number, which the header does not name. */
  private boolean hasUnnamedIndex() {
    List<List<String>> rows = firstRows(separator);
    // Between commas, a cell too many may be a decimal comma.
    boolean showsPoints =
        rows.size() > 1 && rows.stream().allMatch(row -> String.join("", row).contains("."));
    if ((separator == Separator.COMMA && !showsPoints)
        || (separator == Separator.SPACES && vocabulary.mayCountAndList().test(names))
        || rows.isEmpty()
        || rows.stream()
            .anyMatch(row -> row.size() != names.size() + 1 || row.get(names.size()).isEmpty())) {
      return false;
    }
    List<String> numbers = rows.stream().map(row -> row.get(0)).toList();
    return numbers.equals(List.of("0", "1", "2").subList(0, rows.size()))
        || numbers.equals(List.of("1", "2", "3").subList(0, rows.size()));
  }

  private List<List<String>> firstRows(Separator at) {
    List<List<String>> rows = new ArrayList<>();
    split(
        at,
        row -> {
          if (!isBlankOrRule(row.cells()) && !isComment(row.cells())) {
            rows.add(row.cells());
          }
          return rows.size() < 3;
        });
    return rows;
  }

  /**
   * The text below a line, and a blank row. The parser counts lines by their ends, and hands
   * comments over with the row that follows them.
   */
  private static String after(int line, String text) {
    int start = 0;
    for (int i = 0; i < line; i++) {
      int end = text.indexOf('\n', start);
      start = end < 0 ? text.length() : end + 1;
    }
    return text.substring(start) + (text.endsWith("\n") ? " \n" : "\n \n");
  }
}
