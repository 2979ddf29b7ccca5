package io.pmfleet.grid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.grid.read.GridReader;
import io.pmfleet.io.Location;
import io.pmfleet.keys.Keys;
import io.pmfleet.pysco.PyscoFileTest;
import io.pmfleet.run.Run;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Whatever a file holds, the answer is runs that the kernel takes, or a refusal in words. */
class DamagedFilesTest {
  private static final Map<String, String> FILES =
      Map.of(
          "g.csv",
          """
          label,Om,gravity,fr0,mu0,particles,seed,z_out,linear_pk
          "a, b",0.31,fr,1e-05,,32,1,1 0,data/pk.dat
          c,0.25,mu,,-0.1,64,2,0,builtin
          """,
          "g.txt",
          "# Omega_m h m_nu\n0 0.3 0.7 0\n1 0.2 0.6 0\n",
          "g.yaml",
          """
          base: &b {box: 256, z_out: [1, 0], linear_pk: eh98}
          groups:
            - name: a
              set: {<<: *b, gravity: fr}
              sample: {method: latin, count: 3, ranges: {h: [0.6, 0.8], fr0: {log: [1e-7, 1e-4]}}}
              seeds: {each_from: 9}
            - table: {file: data/d.csv, rename: {x: n_s}, ignore: [y]}
              product: {solver: [fft, multigrid]}
              derivatives: {w0: 0.1}
              seeds: [1..2]
              pairs: true
          """,
          "p.ini",
          PyscoFileTest.FILE,
          "data/pk.dat",
          "# at redshift z=0.5\n" + UserFolder.spectrum());
  private static final List<String> NAMES = FILES.keySet().stream().sorted().toList();
  private static final List<String> SPLINTERS =
      List.of(
          "", "\n", ",", ";", " ", "\t", "\"", "'", "#", "-", "0", "9", ".", "e99", "e-999", ":",
          "=", "[", "]", "{", "}", "*", "&", "!", "\\", "/", "\0", "\u00ff", "~", "%");

  private final UserFolder user = new UserFolder();

  @BeforeProperty
  void writeNamedFiles() {
    user.write("data/pk.dat", UserFolder.spectrum());
    user.write("data/d.csv", "x,y\n0.9,1\n");
  }

  @AfterProperty
  void clear() throws IOException {
    user.close();
  }

  @Property(tries = 600, seed = "1")
  void aDamagedFileGivesValidRunsOrARefusal(@ForAll Random random) {
    String name = NAMES.get(random.nextInt(NAMES.size()));
    StringBuilder text = new StringBuilder(FILES.get(name));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(4), SPLINTERS.get(random.nextInt(SPLINTERS.size())));
    }
    read(name, text.toString().getBytes(UTF_8));
  }

  @Property(tries = 200, seed = "2")
  void aCutOffFileKeepsItsWholeRowsOrIsRefused(@ForAll Random random) {
    String name = NAMES.get(random.nextInt(NAMES.size()));
    byte[] whole = FILES.get(name).getBytes(UTF_8);
    Optional<Grid> cut = read(name, Arrays.copyOf(whole, random.nextInt(whole.length)));
    if (cut.isPresent() && name.matches("g\\.(csv|txt)")) {
      List<String> ids = UserFolder.ids(cut.get());
      assertThat(UserFolder.ids(read(name, whole).orElseThrow()).subList(0, ids.size() - 1))
          .isEqualTo(ids.subList(0, ids.size() - 1));
    }
  }

  @Property(tries = 100, seed = "3")
  void noiseIsRefused(@ForAll Random random) {
    byte[] noise = new byte[random.nextInt(300)];
    random.nextBytes(noise);
    assertThat(read(NAMES.get(random.nextInt(NAMES.size())), noise)).isEmpty();
  }

  @Property(tries = 100, seed = "4")
  void everyReaderGivesTheValuesThatWereWritten(
      @ForAll @DoubleRange(min = 0.1, max = 0.5) @Scale(15) double omegaM,
      @ForAll @IntRange(min = 0) int seed,
      @ForAll boolean fixed) {
    Map<String, String> forms =
        Map.of(
            "v.csv", "omega_m,seed,fixed\n%s,%s,%s\n",
            "v.yaml", "base: {omega_m: %s, seed: %s, fixed: %s}",
            "v.ini", "Om_m = %s\nseed = %s\nfixed_ICS = %s\n");
    forms.forEach(
        (name, form) -> {
          Run run = user.read(name, form.formatted(omegaM, seed, fixed)).runs().get(0);
          assertThat(List.of(run.get(Keys.OMEGA_M), run.get(Keys.SEED), run.get(Keys.FIXED)))
              .isEqualTo(List.of(omegaM, (long) seed, fixed));
        });
  }

  @Property(tries = 1)
  void theUndamagedFilesAreRead() {
    assertThat(
            NAMES.stream()
                .collect(
                    Collectors.partitioningBy(
                        name -> read(name, FILES.get(name).getBytes(UTF_8)).isPresent()))
                .get(false))
        .isEmpty();
  }

  private Optional<Grid> read(String name, byte[] content) {
    Location file = user.write(name.replaceFirst("[^/]+$", "damaged-$0"), content);
    try {
      Grid grid =
          name.endsWith(".dat")
              ? GridReader.single(null, List.of("linear_pk=" + file))
              : GridReader.read(file, List.of());
      assertThat(grid.rows()).isNotEmpty();
      grid.runs().forEach(run -> run.spec(grid.inputs()));
      return Optional.of(grid);
    } catch (Refusal refusal) {
      assertThat(refusal.faults()).isNotEmpty().allMatch(fault -> !fault.place().file().isEmpty());
      assertThat(refusal.getMessage()).doesNotContain("Exception", "java.");
      return Optional.empty();
    }
  }
}
