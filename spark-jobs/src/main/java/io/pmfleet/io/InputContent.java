package io.pmfleet.io;

import java.io.Serializable;

/** What has been read from a run's input file. It is sent to the tasks. */
public interface InputContent extends Serializable {
  /**
   * A hash of all that the run takes from the file, and of nothing else, so that every form of one
   * content has the same. It enters the run's identity, so it must never change.
   */
  String contentHash();
}
