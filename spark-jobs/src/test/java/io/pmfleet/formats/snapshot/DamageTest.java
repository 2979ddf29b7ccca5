package io.pmfleet.formats.snapshot;

import static io.pmfleet.formats.snapshot.ScratchFolder.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.kernel.config.Cosmology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Feeds every reader files that are cut off or have wrong bytes. */
class DamageTest {
  /** Only so that a hang fails the test. */
  private static final Duration FOREVER = Duration.ofMinutes(2);

  enum Kind {
    FORMAT_1,
    FORMAT_2,
    OUR_PARQUET,
    GADGET_HDF5("gadget.hdf5"),
    CHUNKED_HDF5("chunked.1.hdf5", "chunked.0.hdf5"),
    BLOSC_HDF5("blosc_zstd.hdf5"),
    RAYGAL("raygal_00000.h5", "raygal_00001.h5"),
    PYSCO_HDF5("pysco.h5"),
    PYSCO_PARQUET("particles_newton.parquet", "param_newton_00002.txt");

    private final String[] samples;

    Kind(String... samples) {
      this.samples = samples;
    }

    Path write(ScratchFolder scratch) throws IOException {
      return switch (this) {
        case FORMAT_1 -> GadgetForm.PLAIN.write(MadeUpParticles.sample(), scratch.folder());
        case FORMAT_2 ->
            new GadgetForm(true, true, true, true, true, true, 2, 2)
                .write(MadeUpParticles.sample(), scratch.folder());
        case OUR_PARQUET -> {
          SnapshotFormat.PARQUET.write(
              "z3", MadeUpParticles.sample(), Cosmology.PAPER, scratch.destination());
          yield scratch.folder().resolve("z3.parquet");
        }
        default -> scratch.samples(samples);
      };
    }
  }

  @Property(tries = 200, seed = "3", shrinking = ShrinkingMode.OFF)
  void aCutOffFileIsRefusedBeforeItsParticlesAreRead(@ForAll Kind kind, @ForAll long seed)
      throws IOException {
    try (ScratchFolder scratch = ScratchFolder.create()) {
      Path file = kind.write(scratch);
      byte[] bytes = Files.readAllBytes(file);
      Files.write(file, Arrays.copyOf(bytes, new Random(seed).nextInt(bytes.length)));
      assertThatThrownBy(() -> open(file))
          .isInstanceOf(Refusal.class)
          .hasMessageContaining(file.toString());
    }
  }

  /** These formats have no checksum, so a wrong byte in a coordinate is another valid file. */
  @Property(tries = 400, seed = "4", shrinking = ShrinkingMode.OFF)
  void wrongBytesGiveARefusalOrAllTheParticles(@ForAll Kind kind, @ForAll long seed)
      throws IOException {
    try (ScratchFolder scratch = ScratchFolder.create()) {
      Path file = kind.write(scratch);
      byte[] bytes = Files.readAllBytes(file);
      Random random = new Random(seed);
      for (int left = 1 + random.nextInt(6); left > 0; left--) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      }
      Files.write(file, bytes);
      assertTimeoutPreemptively(
          FOREVER,
          () -> {
            try {
              assertThat(MadeUpParticles.of(open(file)).all()).hasSize(50);
            } catch (Refusal refusal) {
              assertThat(refusal.getMessage())
                  .startsWith(scratch.folder().toString())
                  .hasLineCount(1);
            }
          });
    }
  }

  @Property(tries = 20, seed = "5")
  void ourParquetFileNoticesAWrongCoordinate(@ForAll long seed) throws IOException {
    try (ScratchFolder scratch = ScratchFolder.create()) {
      Path file = Kind.OUR_PARQUET.write(scratch);
      byte[] bytes = Files.readAllBytes(file);
      // The ids and their page's header come first, then the 200 bytes of x.
      bytes[480 + new Random(seed).nextInt(150)] ^= 1;
      Files.write(file, bytes);
      assertThatThrownBy(() -> open(file).contentHash()).hasMessageContaining("it is damaged");
    }
  }
}
