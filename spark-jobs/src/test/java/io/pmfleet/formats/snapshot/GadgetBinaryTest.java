package io.pmfleet.formats.snapshot;

import static io.pmfleet.formats.snapshot.ScratchFolder.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.grid.read.GridReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GadgetBinaryTest {
  private static final GadgetForm RICH =
      new GadgetForm(true, false, false, false, true, false, 4, 3);

  @TempDir Path folder;

  @Provide
  static Arbitrary<GadgetForm> forms() {
    Arbitrary<Boolean> flag = Arbitraries.of(false, true);
    return Combinators.combine(
            flag, flag, flag, flag, flag, flag, Arbitraries.of(0, 3), Arbitraries.of(1, 2, 12))
        .as(GadgetForm::new);
  }

  @Property(tries = 100, seed = "1")
  void readsEveryForm(
      @ForAll("forms") GadgetForm form,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int count)
      throws IOException {
    try (ScratchFolder scratch = ScratchFolder.create()) {
      MadeUpParticles particles =
          MadeUpParticles.random(seed, count, form.longIds() ? 1L << 40 : 4_000_000_000L);
      SnapshotFile file = open(form.write(particles, scratch.folder()));
      particles.assertHeldBy(file);
      assertThat(file.stated()).isEqualTo(StatedCosmology.of(0.31, 0.68));
      assertThat(file.warnings()).hasSize(form.gas() > 0 ? 1 : 0);
    }
  }

  @Property(tries = 50, seed = "2")
  void everyFormHasOneHash(@ForAll("forms") GadgetForm form) throws IOException {
    try (ScratchFolder one = ScratchFolder.create();
        ScratchFolder other = ScratchFolder.create()) {
      assertThat(open(form.write(MadeUpParticles.sample(), one.folder())).contentHash())
          .isEqualTo(
              open(GadgetForm.PLAIN.write(MadeUpParticles.sample(), other.folder())).contentHash());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6})
  void readsTheHeaderOfGadget4(int types) throws IOException {
    Path path = edited(bytes -> {});
    ByteBuffer classic = ByteBuffer.wrap(Files.readAllBytes(path)).order(ByteOrder.LITTLE_ENDIAN);
    int length = 24 * types + 48;
    ByteBuffer file =
        ByteBuffer.allocate(classic.limit() - 256 + length).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(length)
        .putLong(12, 50)
        .putLong(12 + 8 * types, 50)
        .putDouble(12 + 16 * types, classic.getDouble(36));
    file.position(4 + 24 * types).putDouble(0.25).putDouble(3).putDouble(64).putInt(1);
    file.position(4 + length).putInt(length).put(classic.position(264));
    SnapshotFile snapshot = open(Files.write(path, file.array()));
    MadeUpParticles.sample().assertHeldBy(snapshot);
    assertThat(snapshot.stated()).isEqualTo(StatedCosmology.of(Double.NaN, Double.NaN));
    assertThat(snapshot.warnings()).isEmpty();
    assertThat(GridReader.single(null, List.of("initial_snapshot=" + path)).notes())
        .anyMatch(note -> note.contains("it states no omega_m, so that is 0.3"));
  }

  @Test
  void oneVelocityChangesTheHash() throws IOException {
    String clean = open(edited(bytes -> {})).contentHash();
    assertThat(open(edited(bytes -> bytes.putFloat(900, 1))).contentHash()).isNotEqualTo(clean);
  }

  @Test
  void findsTheFilesFromTheirStemAndNamesWhatIsLeftOut() throws IOException {
    RICH.write(MadeUpParticles.sample(), folder);
    SnapshotFile file = SerializationUtils.clone(open(folder.resolve("snap_010")));
    MadeUpParticles.sample().assertHeldBy(file);
    assertThat(file)
        .hasToString("Gadget format 2 in kpc/h, 50 particles at z = 3 in a box of 64 Mpc/h");
    assertThat(file.warnings().get(0)).contains("12 of type 0 (gas) and 12 of type 4 (stars)");
  }

  @Test
  void refusesAMissingFile() throws IOException {
    Path last = RICH.write(MadeUpParticles.sample(), folder);
    Files.delete(folder.resolve("snap_010.1"));
    assertRefused(last, "one of 3 files, and snap_010.1 is missing");
    assertRefused(folder.resolve("nothing"), "no such file");
    assertRefused(folder, "not a file");
  }

  @Test
  void refusesHeadersThatCannotBeRight() throws IOException {
    assertThatThrownBy(
            () -> open(edited(b -> b.putInt(8, 300_000_000).putInt(264, (int) 3_600_000_000L))))
        .hasMessageContaining("cannot hold the 300000000 particles");
    assertRefused(edited(b -> b.putInt(8, 51)), "does not hold the 51 particles");
    assertRefused(edited(b -> b.putInt(104, 100)), "counts 100 dark-matter particles in all");
    assertRefused(edited(b -> b.putInt(4, 50).putInt(8, 0)), "only 50 of type 0 (gas)");
    assertRefused(edited(b -> b.putDouble(76, 0.5)), "not the scale factor");
    assertRefused(edited(b -> b.putDouble(132, 0)), "a box of 0");
  }

  @Test
  void refusesParticlesThatCannotBeRight() throws IOException {
    assertRefused(edited(b -> b.putFloat(268, 64_000)), "particle 0 is at (64000.0");
    assertRefused(edited(b -> b.putFloat(876 + 12, Float.NaN)), "particle 1 moves at (NaN");
    Path file =
        new GadgetForm(false, false, false, false, false, true, 0, 1)
            .write(MadeUpParticles.sample(), folder);
    edit(file, b -> b.putFloat(b.limit() - 8, 3));
    assertRefused(file, "unequal masses");
  }

  @Test
  void asksForTheBoxWhereTheUnitIsOpen() throws IOException {
    Path file = edited(b -> b.putDouble(132, 3000).putDouble(140, 0));
    assertRefused(file, "set box = 3000 or box = 3");
    assertThat(MadeUpParticles.of(SnapshotFile.open(file.toString(), 3.0)).all().get(0).x())
        .isEqualTo(5e-4);
    assertThat(SnapshotFile.open(file.toString(), 3000.0).box()).isEqualTo(3000);
    assertThat(open(edited(b -> b.putDouble(140, 0))).warnings().get(0)).contains("taken as Mpc/h");
  }

  @Test
  void undoesThirtyTwoBitRoundingOfTheRedshift() throws IOException {
    double a = (float) (1 / 3.6);
    assertThat(open(edited(b -> b.putDouble(76, a).putDouble(84, 1 / a - 1))).redshift())
        .isEqualTo(2.6);
  }

  @Test
  void refusesAFileThatChangedAfterItWasHashed() throws IOException {
    Path path = edited(b -> {});
    SnapshotFile file = open(path);
    Files.write(path, new byte[8], StandardOpenOption.APPEND);
    assertThatThrownBy(() -> MadeUpParticles.of(file)).hasMessageContaining("has changed");
  }

  @Test
  void doesNotBlameTheFileForTheSink() throws IOException {
    SnapshotFile file = open(edited(b -> {}));
    assertThatThrownBy(
            () ->
                file.forEach(
                    (id, x, y, z, vx, vy, vz) -> {
                      throw new CancellationException();
                    }))
        .isInstanceOf(CancellationException.class);
  }

  private Path edited(Consumer<ByteBuffer> change) throws IOException {
    return edit(GadgetForm.PLAIN.write(MadeUpParticles.sample(), folder), change);
  }

  private static Path edit(Path file, Consumer<ByteBuffer> change) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    change.accept(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
    return Files.write(file, bytes);
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> open(file).contentHash())
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(file.toString(), cause);
  }
}
