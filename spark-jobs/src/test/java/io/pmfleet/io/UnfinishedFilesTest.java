package io.pmfleet.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.tables.TableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnfinishedFilesTest {
  @Test
  void theNextFileClearsOnlyThoseOfDeadWriters(@TempDir Path folder) throws IOException {
    String live = UnfinishedFiles.newName();
    String dead = live.replaceFirst("(pmfleet-\\w+)-\\d+", "$1-999999999");
    String remote = dead.replaceFirst("pmfleet-\\w+", "pmfleet-other");
    String longSilent = dead.replaceFirst("pmfleet-\\w+", "pmfleet-gone");
    for (String name : List.of(live, dead, remote, longSilent, ".users.tmp")) {
      Files.createFile(folder.resolve(name));
    }
    for (String name : List.of(live, longSilent, ".users.tmp")) {
      Files.setLastModifiedTime(folder.resolve(name), FileTime.fromMillis(0));
    }
    TableFile.at(folder.resolve("a.csv").toString()).write(List.of(), List.of());
    assertThat(Location.of(folder.toString()).list())
        .containsExactlyInAnyOrder("a.csv", live, remote, ".users.tmp");
  }
}
