package io.pmfleet.formats.snapshot;

import static io.pmfleet.formats.snapshot.ScratchFolder.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pmfleet.diagnostics.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads files that h5py and pyarrow wrote. */
class SamplesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gadget.hdf5                                     | Gadget HDF5 in Mpc/h
          chunked.1.hdf5 chunked.0.hdf5                   | Gadget HDF5 in kpc/h
          blosc_zstd.hdf5                                 | Gadget HDF5 in Mpc/h
          blosc_lz4.hdf5                                  | Gadget HDF5 in Mpc/h
          blosc_zlib.hdf5                                 | Gadget HDF5 in Mpc/h
          gadget4.hdf5                                    | Gadget HDF5 in kpc/h
          raygal_00001.h5 raygal_00000.h5                 | RayGal HDF5
          pysco.h5                                        | PySCo HDF5
          particles_newton.parquet param_newton_00002.txt | PySCo Parquet
          """)
  void allHoldTheSameParticles(String names, String format) throws IOException {
    SnapshotFile file = open(new ScratchFolder(folder).samples(names.split(" ")));
    MadeUpParticles.sample().assertHeldBy(file);
    assertThat(file.toString()).startsWith(format + ", 50 particles");
    assertThat(file.stated())
        .isEqualTo(
            format.startsWith("PySCo")
                ? new StatedCosmology(0.31, 0.68, -0.9, 0.1)
                : StatedCosmology.of(0.31, 0.68));
    assertThat(file.contentHash())
        .isEqualTo(open(GadgetForm.PLAIN.write(MadeUpParticles.sample(), folder)).contentHash());

    Path copies = Files.createDirectory(folder.resolve("copies"));
    file.copyTo(new ScratchFolder(copies).destination());
    MadeUpParticles.sample().assertHeldBy(open(copies.resolve(file.file().name())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          overcounted.hdf5         | its header asks for [1000000000000, 3]
          chunked.0.hdf5           | chunked.1.hdf5 is missing
          raygal_00000.h5          | raygal_00001.h5 is missing
          particles_newton.parquet | must hold one param_newton*.txt
          param_newton_00002.txt   | it is no snapshot
          """)
  void refusesFromTheHeadersAlone(String name, String cause) throws IOException {
    Path file = new ScratchFolder(folder).samples(name);
    assertThatThrownBy(() -> open(file))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(name, cause);
  }

  @Test
  void warnsOfOtherParticleTypes() throws IOException {
    assertThat(open(new ScratchFolder(folder).samples("gadget4.hdf5")).warnings())
        .singleElement()
        .asString()
        .contains("9 of type 0 (gas)");
  }
}
