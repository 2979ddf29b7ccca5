package io.pmfleet.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pmfleet.io.HadoopLocation;
import io.pmfleet.io.Location;
import io.pmfleet.io.WriteFault;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocationTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFileIsTheOldOneUntilTheNewOneIsWhole(boolean throughHadoop) throws IOException {
    Location root =
        throughHadoop ? new HadoopLocation("file:" + folder) : Location.of(folder.toString());
    Location file = root.child("a b").child("100%");
    file.write(out -> out.write(1));
    file.write(
        out -> {
          out.write(new byte[100_000]);
          out.close();
          assertThat(file.status().orElseThrow().length()).isEqualTo(1);
        });
    try (InputStream in = file.open()) {
      assertThat(in.readAllBytes()).hasSize(100_000);
    }
    assertThat(file.parent().list()).containsExactly("100%");
    file.parent().delete();
    assertThat(root.list()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "No space left on device, the disk is full",
    "Disk quota exceeded, the disk is full",
    "Read-only file system, it is read-only",
    "Input/output error, Input/output error"
  })
  void aFailedWriteNamesItsCauseAndLeavesNothing(String systemSays, String weSay) {
    Location file = Location.of(folder.resolve("result").toString());
    Location.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException(systemSays);
        };
    assertThatThrownBy(() -> file.write(failing))
        .isInstanceOf(WriteFault.class)
        .hasMessageContaining("cannot write " + file + ": " + weSay);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anObjectIsReplacedWithoutEverBeingAbsentOrCutShort() throws IOException {
    Location root = ObjectStore.at(folder);
    Location file = root.child("checkpoint");
    file.write(out -> out.write('a'));
    file.write(out -> out.write('b'));
    Location.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("cut short");
        };
    assertThatThrownBy(() -> file.write(failing)).isInstanceOf(WriteFault.class);
    assertThat(folder.resolve("checkpoint")).hasContent("b");

    root.child("staged").write(out -> out.write('c'));
    root.child("staged").moveTo(file);
    assertThat(folder.resolve("checkpoint")).hasContent("c");
    assertThat(root.list()).containsExactly("checkpoint");
    assertThat(ObjectStore.DELETED).doesNotContain("checkpoint");
  }

  @Test
  void aFileUriIsALocalPath() {
    assertThat(Location.of("file://" + folder)).isEqualTo(Location.of(folder + "/a/.."));
  }

  @Test
  void anUnknownSchemeSaysWhereConnectorsGo() {
    assertThatThrownBy(() -> Campaign.at("nosuch:///out"))
        .hasMessageContaining("PMFLEET_CLASSPATH");
  }
}
