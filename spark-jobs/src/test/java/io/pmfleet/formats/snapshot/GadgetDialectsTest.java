package io.pmfleet.formats.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One particle in the middle of 100 Mpc/h, under the names and units of several codes. */
class GadgetDialectsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"with_h", "no_h_mpc", "no_h_kpc", "gizmo_kpc", "gizmo_pc"})
  void allGiveTheSameUniverse(String dialect) throws IOException {
    SnapshotFile file = open(dialect);
    assertThat(file.box()).isEqualTo(100);
    assertThat(file.stated()).isEqualTo(StatedCosmology.of(0.27, 0.678));
    assertThat(file.warnings()).isEmpty();
    List<Double> read = new ArrayList<>();
    file.forEach((id, x, y, z, vx, vy, vz) -> read.addAll(List.of(x, vx)));
    assertThat(read.get(0)).isCloseTo(50, within(1e-6));
    assertThat(read.get(1)).isCloseTo(100, within(1e-6));
  }

  @Test
  void anHOfOneWithNoHubbleIsWarnedOf() throws IOException {
    assertThat(open("no_hubble").warnings()).singleElement().asString().contains("units without h");
  }

  private SnapshotFile open(String dialect) throws IOException {
    return ScratchFolder.open(new ScratchFolder(folder).samples("dialect_" + dialect + ".hdf5"));
  }
}
