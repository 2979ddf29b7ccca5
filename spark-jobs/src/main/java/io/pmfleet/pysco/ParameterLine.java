package io.pmfleet.pysco;

import io.pmfleet.diagnostics.Fault;
import io.pmfleet.diagnostics.Faults;
import io.pmfleet.diagnostics.Place;
import io.pmfleet.formats.text.ErrorValues;
import io.pmfleet.formats.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of a parameter file: {@code name = value # comment}. */
record ParameterLine(Place place, String name, String value) {
  private static final int MOST_MEBIBYTES = 1;
  private static final Pattern QUOTED =
      Pattern.compile("[\"'\u201C\u2018]([^\"]*)[\"'\u201D\u2019]");
  private static final Pattern SECTION_OR_COMMENT = Pattern.compile("\\[[^=]*]|;.*");

  /** The file's assignments. A line that is none, nor blank, nor a comment, is a fault. */
  static List<ParameterLine> readAll(TextFile file, Faults faults) {
    List<ParameterLine> all = new ArrayList<>();
    List<String> lines = file.atMost(MOST_MEBIBYTES, "a parameter file").text().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).split("#", 2)[0].strip();
      if (line.isEmpty() || SECTION_OR_COMMENT.matcher(line).matches()) {
        continue;
      }
      Place place = file.line(i + 1);
      String[] sides = line.split("=", 2);
      if (sides.length < 2 || sides[0].isBlank()) {
        String remedy = "Write name = value, or put # before a comment";
        faults.add(place, Fault.quote(line) + " sets nothing", remedy);
        continue;
      }
      String uncut = lines.get(i).split("=", 2)[1].strip().split("\\s", 2)[0];
      if (ErrorValues.isOne(uncut)) {
        faults.add(ErrorValues.fault(place, sides[0].strip(), uncut));
        continue;
      }
      Matcher quoted = QUOTED.matcher(sides[1].strip());
      String value = quoted.matches() ? quoted.group(1) : sides[1].strip();
      all.add(new ParameterLine(place, sides[0].strip(), value));
    }
    return all;
  }
}
