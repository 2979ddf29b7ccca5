package io.pmfleet.formats.binary;

import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.io.Location;
import io.pmfleet.io.ReadChannel;
import java.io.IOException;
import java.util.Objects;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** What is wrong with a file. {@link #explain} adds the file's name. */
public final class BadFile extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadFile(String fault) {
    super(fault);
  }

  public static void unless(boolean holds, String fault) {
    if (!holds) {
      throw new BadFile(fault);
    }
  }

  /** Turns whatever goes wrong in the reading into a refusal that names this file. */
  public static <T> T explain(Location file, IOSupplier<T> reading) {
    try {
      return reading.get();
    } catch (Refusal refusal) {
      throw refusal;
    } catch (BadFile | ReadChannel.CutOff fault) {
      throw file.refusal(String.valueOf(fault.getMessage()), "");
    } catch (IOException fault) {
      throw file.unreadable(fault);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
      // The HDF5 and Parquet libraries trust the lengths and addresses that they find.
      String detail = Objects.toString(ExceptionUtils.getRootCause(fault).getMessage(), "");
      String said = detail.lines().findFirst().map(line -> " (" + line + ")").orElse("");
      throw file.refusal("it is damaged, or uses a feature that pmfleet cannot read" + said, "");
    }
  }
}
