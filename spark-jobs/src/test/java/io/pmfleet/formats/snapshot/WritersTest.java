package io.pmfleet.formats.snapshot;

import static io.pmfleet.formats.snapshot.ScratchFolder.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pmfleet.formats.snapshot.MadeUpParticles.Particle;
import io.pmfleet.kernel.config.Cosmology;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WritersTest {
  @TempDir Path folder;

  @Property(tries = 16, seed = "6")
  void whatIsWrittenIsReadBack(
      @ForAll SnapshotFormat format,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3000) int count,
      @ForAll boolean longIds)
      throws IOException {
    try (ScratchFolder scratch = ScratchFolder.create()) {
      MadeUpParticles particles = MadeUpParticles.random(seed, count, longIds ? 1L << 35 : 0);
      SnapshotFile file = written(format, particles, scratch);
      particles.assertHeldBy(file);
      assertThat(file.stated())
          .returns(0.3, StatedCosmology::omegaM)
          .returns(0.7, StatedCosmology::h);
      assertThat(file.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void streamsMoreThanOneBufferOrRowGroup(SnapshotFormat format) throws IOException {
    MadeUpParticles particles = MadeUpParticles.random(7, 360_000, 0);
    List<Particle> read =
        MadeUpParticles.of(written(format, particles, new ScratchFolder(folder))).all();
    new MadeUpParticles(particles.box(), 0, particles.all().subList(359_000, 360_000))
        .assertHeldBy(new MadeUpParticles(particles.box(), 0, read.subList(359_000, 360_000)));
  }

  @ParameterizedTest
  @EnumSource
  void wrapsPositionsIntoTheBox(SnapshotFormat format) throws IOException {
    MadeUpParticles edge =
        new MadeUpParticles(100, 0, List.of(new Particle(1, 100 - 1e-9, -1, 101, 0, 0, 0)));
    assertThat(MadeUpParticles.of(written(format, edge, new ScratchFolder(folder))).all())
        .containsExactly(new Particle(1, 0, 99, 1, 0, 0, 0));
  }

  @Test
  void splitsALargeGadgetSnapshotAndStoresItsFirstFileLast() throws IOException {
    List<String> stored = new ArrayList<>();
    new GadgetWriter(MadeUpParticles.sample(), Cosmology.PAPER, 20)
        .write(
            "z0.5",
            (name, content) -> {
              stored.add(name);
              new ScratchFolder(folder).destination().store(name, content);
            });
    assertThat(stored).containsExactly("z0p5_gadget.2", "z0p5_gadget.1", "z0p5_gadget.0");
    MadeUpParticles.sample().assertHeldBy(open(folder.resolve("z0p5_gadget")));
    // The names that release 1.0.0 gave them.
    for (int i = 0; i < 3; i++) {
      Files.move(folder.resolve("z0p5_gadget." + i), folder.resolve("z0.5.gadget." + i));
    }
    MadeUpParticles.sample().assertHeldBy(open(folder.resolve("z0.5.gadget")));
  }

  @ParameterizedTest
  @EnumSource
  void passesOnAFullDisk(SnapshotFormat format) {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    assertThatThrownBy(
            () ->
                format.write(
                    "z3",
                    MadeUpParticles.sample(),
                    Cosmology.PAPER,
                    (name, file) -> file.writeTo(full)))
        .isInstanceOf(IOException.class)
        .hasMessage("No space left on device");
  }

  private static SnapshotFile written(
      SnapshotFormat format, MadeUpParticles particles, ScratchFolder scratch) throws IOException {
    format.write("out", particles, Cosmology.PAPER, scratch.destination());
    return open(scratch.folder().resolve("out." + format.name().toLowerCase(Locale.ROOT)));
  }
}
