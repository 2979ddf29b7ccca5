package io.pmfleet.grid;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.pysco.PyscoSpelling;
import io.pmfleet.run.Inputs;
import io.pmfleet.run.Run;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checked grid.
 *
 * @param rows in the order in which the file gives them
 * @param runs the distinct runs, in the order of their first rows; a twin follows the first run
 *     that needs it
 * @param inputs what the runs need from the input files
 * @param notes for the user: how the files were read. A warning starts with "Warning: "
 * @param pysco the spellings of the PySCo parameter file, if one was read
 */
public record Grid(
    List<Row> rows, List<Run> runs, Inputs inputs, List<String> notes, PyscoSpelling pysco) {
  /**
   * One row of a grid.
   *
   * @param row its number, from 0
   * @param place the line that asks for it
   */
  public record Row(int row, @Nullable String label, @Nullable String group, Run run, Place place)
      implements Serializable {}

  /** Writes the rows as a CSV grid with the same identities. Input files get absolute paths. */
  public void writeCsv(Appendable out) throws IOException {
    GridWriter.write(rows, out);
  }
}
