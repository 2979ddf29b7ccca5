package io.pmfleet.keys;

import io.pmfleet.io.InputContent;
import java.util.Optional;

/** What has been read from a grid's input files. */
public interface InputContents {
  /** The content of the file that the run's key names, if it names one. */
  <C extends InputContent> Optional<C> content(RunKeys run, Key<?> key, Class<C> type);
}
