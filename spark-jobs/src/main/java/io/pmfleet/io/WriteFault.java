package io.pmfleet.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.Locale;
import java.util.Objects;

/** A file that could not be written. The message names it, the cause, and what to do. */
public final class WriteFault extends IOException {
  private static final long serialVersionUID = 1;

  WriteFault(Location file, IOException cause) {
    super("cannot write " + file + ": " + explain(cause), cause);
  }

  /** The system's own words, without the path that they often repeat. */
  public static String reason(IOException fault) {
    if (fault instanceof AccessDeniedException) {
      return "Permission denied";
    }
    return fault instanceof FileSystemException local && local.getReason() != null
        ? local.getReason()
        : Objects.requireNonNullElse(fault.getMessage(), fault.toString()).split("\\R", 2)[0];
  }

  /** The cause and the remedy, with no full stop. */
  public static String explain(IOException fault) {
    String reason = reason(fault);
    String lower = reason.toLowerCase(Locale.ROOT);
    if (lower.contains("no space left") || lower.contains("quota")) {
      return "the disk is full (" + reason + "). Free some space, then run the command again";
    }
    if (lower.matches(".*(read-only|permission denied|not permitted).*")) {
      return "it is read-only (" + reason + "). Make it writable, or choose another place";
    }
    return reason;
  }
}
