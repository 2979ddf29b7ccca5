package io.pmfleet.grid;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.keys.Keys;
import io.pmfleet.store.Folders;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharpenKeyTest {
  @AutoClose private final UserFolder user = new UserFolder();
  @TempDir private Path folder;

  @Test
  void itEntersTheIdentityOnlyWhenTrueAndTheTwinSharesIt() {
    String plain = UserFolder.run("").id();
    assertThat(UserFolder.run("sharpen=false").id()).isEqualTo(plain);
    assertThat(UserFolder.run("sharpen=true").id()).isNotEqualTo(plain);
    assertThat(
            UserFolder.run("sharpen=true gravity=fr fr0=1e-5")
                .twin()
                .orElseThrow()
                .get(Keys.SHARPEN))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          omega_m              | 0.15            | omega_m from 0.2 to 0.45, not less
          sigma8               | 1               | sigma8 from 0.65 to 0.95, not more
          a_s                  | 4e-9            | sigma8 from 0.65 to 0.95, not 1.1
          n_s                  | 1.1             | n_s from 0.85 to 1.05
          w0                   | -0.8            | w0 = -1, not other values
          box                  | 1024            | box / mesh from 0.5 to 4, not 8
          mesh                 | 64              | twice particles
          z_out                | 0 3             | z from 0 to 1, not 3
          assignment           | cic             | assignment = tsc, not other values
          gradient             | 7               | gradient = 5, not other values
          max_da               | 0.1             | max_da from 0 to 0.02
          integrator,steps,box | bullfrog,20,128 | needs 40 bullfrog steps
          integrator,steps,box | bullfrog,40,64  | needs 80 bullfrog steps
          """)
  void itWarnsOutsideItsCalibration(String keys, String values, String warning) {
    assertThat(notes("sharpen," + keys, "true," + values))
        .containsOnlyOnce("Warning")
        .contains(warning);
    assertThat(notes(keys, values)).doesNotContain("sharpen");
  }

  @ParameterizedTest
  @CsvSource({"m_nu, 0.1 0.2 0.3", "omega_m, 0.46 0.47 0.48"})
  void manyValuesOfAKeyShareOneWarning(String key, String values) throws IOException {
    String yaml =
        "base: {sharpen: true}\ngroups: [{product: {%s: [%s]}}]"
            .formatted(key, values.replace(" ", ", "));
    assertThat(Folders.grid(folder, yaml).notes().toString()).containsOnlyOnce("is calibrated for");
  }

  @Test
  void itIsQuietInsideIt() {
    assertThat(notes("sharpen", "true")).doesNotContain("Warning");
    assertThat(notes("sharpen,box,integrator,steps,a_s,z_out", "true,64,bullfrog,80,2e-9,1 0"))
        .doesNotContain("Warning");
  }

  private String notes(String keys, String values) {
    return UserFolder.notes(user.csv(keys + "\n" + values + "\n"));
  }
}
