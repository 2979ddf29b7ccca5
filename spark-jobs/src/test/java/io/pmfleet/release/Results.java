package io.pmfleet.release;

import static io.pmfleet.release.StoredTable.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.parquet.example.data.Group;

/** A campaign's tables as lines of CSV, to hold against those of the release. */
final class Results {
  private static final double TOLERANCE = 3e-4;
  private static final int ID = 0;
  private static final int Z = 4;
  private static final int LOS = 2;
  private static final int K_BIN = 1;
  private static final int PK = 6;

  private Results() {}

  /** Arguments: a campaign that the release ran, and the start of its fixtures' names. */
  public static void main(String[] args) throws IOException {
    Path campaign = Path.of(args[0]);
    Release.write(args[1] + "-runs.csv", "run_id,twin_id,n_steps,groups", runs(campaign));
    Release.write(
        args[1] + "-spectra.csv", "run_id,k_bin,los,ell,z,k,pk,pk_linear", spectra(campaign));
  }

  /** Identities and step counts must be the same, and spectra within the tolerance. */
  static void assertAsReleased(Path campaign, String name) throws IOException {
    assertThat(runs(campaign))
        .containsExactlyInAnyOrderElementsOf(Release.lines(name + "-runs.csv"));
    List<String> expected = Release.lines(name + "-spectra.csv");
    List<String> found = spectra(campaign);
    assertThat(found).isNotEmpty().hasSameSizeAs(expected);
    Map<String, Double> realSpace =
        expected.stream()
            .map(Results::cells)
            .filter(bin -> bin.get(LOS).isEmpty())
            .collect(Collectors.toMap(Results::place, bin -> number(bin, PK)));
    for (int i = 0; i < expected.size(); i++) {
      List<String> then = cells(expected.get(i));
      List<String> now = cells(found.get(i));
      assertThat(now.subList(0, Z)).isEqualTo(then.subList(0, Z));
      for (int column = Z; column < then.size(); column++) {
        if (then.get(column).isEmpty()) {
          assertThat(now.get(column)).as(expected.get(i)).isEmpty();
          continue;
        }
        double value = number(then, column);
        // A multipole may pass through zero, so its scale is at least the real-space power.
        double floor = column == PK ? realSpace.getOrDefault(place(then), 0.0) : 0;
        assertThat(number(now, column))
            .as(expected.get(i))
            .isCloseTo(value, within(TOLERANCE * Math.max(Math.abs(value), floor)));
      }
    }
  }

  private static List<String> runs(Path campaign) throws IOException {
    List<Group> rows = StoredTable.of(campaign, "rows").rows();
    List<String> lines = new ArrayList<>();
    for (Group run : StoredTable.of(campaign, "runs").rows()) {
      String id = text(run, "run_id");
      String groups =
          rows.stream()
              .filter(row -> text(row, "run_id").equals(id))
              .map(row -> text(row, "group"))
              .collect(Collectors.joining(" "));
      lines.add(String.join(",", id, text(run, "twin_id"), text(run, "n_steps"), groups));
    }
    return lines;
  }

  private static List<String> spectra(Path campaign) throws IOException {
    return StoredTable.of(campaign, "spectra").rows().stream().map(Results::line).sorted().toList();
  }

  private static String line(Group bin) {
    return Stream.concat(
            Stream.of("run_id", "k_bin", "los", "ell").map(column -> text(bin, column)),
            Stream.of("z", "k", "pk", "pk_linear").map(column -> rounded(text(bin, column))))
        .collect(Collectors.joining(","));
  }

  private static String rounded(String number) {
    return number.isEmpty() ? "" : String.format(Locale.ROOT, "%.7g", Double.parseDouble(number));
  }

  private static List<String> cells(String line) {
    return List.of(line.split(",", -1));
  }

  private static String place(List<String> bin) {
    return String.join(",", bin.get(ID), bin.get(Z), bin.get(K_BIN));
  }

  private static double number(List<String> bin, int column) {
    return Double.parseDouble(bin.get(column));
  }
}
