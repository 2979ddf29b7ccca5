package io.pmfleet.store;

import io.pmfleet.io.Location;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** A campaign's results and failures, one file each, by their runs' identities. */
public record Attempts(Campaign campaign) {
  private static final String RESULT = ".run";
  private static final String FAILURE = ".failed";

  /** Stores an attempt. The first result of a run stays: a second one has the same numbers. */
  public void store(Attempt attempt) throws IOException {
    String id = attempt.header().runId();
    if (attempt instanceof Attempt.Done done) {
      if (!hasResult(id)) {
        campaign.write(resultFile(id), AttemptFile.encode(done));
      }
      failureFile(id).delete();
    } else {
      campaign.write(failureFile(id), AttemptFile.encode((Attempt.Failed) attempt));
    }
  }

  /** Whether the run has a result file, sound or not. */
  public boolean hasResult(String runId) throws IOException {
    return resultFile(runId).exists();
  }

  /**
   * Reads a run's result.
   *
   * @throws DamagedFile if it is not what was stored
   */
  public Attempt.Done result(String runId) throws IOException {
    return read(runId, true).done();
  }

  AttemptFile.Stored read(String runId, boolean whole) throws IOException {
    Location file = resultFile(runId);
    AttemptFile.Stored stored = AttemptFile.readResult(file, whole);
    String found = stored.done().header().runId();
    if (!found.equals(runId)) {
      throw new DamagedFile(file, "it holds the run " + found);
    }
    return stored;
  }

  public Attempt.Failed failure(String runId) throws IOException {
    return AttemptFile.readFailure(failureFile(runId));
  }

  /** Moves a damaged result out of the way, and says where to. */
  public Location setAside(String runId) throws IOException {
    String name = runId + "-" + UUID.randomUUID().toString().substring(0, 8) + ".damaged";
    Location aside = campaign.root().child("damaged").child(name);
    resultFile(runId).moveTo(aside);
    return aside;
  }

  /** Results are spread over 256 folders: HDFS and Lustre both mind a million names in one. */
  Location resultFile(String runId) {
    return results().child(runId.substring(0, 2)).child(runId + RESULT);
  }

  List<Location> resultFolders() throws IOException {
    Stream<String> names = results().list().stream();
    return names.filter(name -> name.matches("[0-9a-f]{2}")).map(results()::child).toList();
  }

  static List<String> resultsIn(Location folder) throws IOException {
    return idsIn(folder, RESULT);
  }

  List<String> failedIds() throws IOException {
    return idsIn(failures(), FAILURE);
  }

  private static List<String> idsIn(Location folder, String suffix) throws IOException {
    return folder.list().stream()
        .filter(name -> name.endsWith(suffix) && !name.startsWith("."))
        .map(name -> name.substring(0, name.length() - suffix.length()))
        .toList();
  }

  private Location results() {
    return campaign.root().child("results");
  }

  private Location failures() {
    return campaign.root().child("failures");
  }

  private Location failureFile(String runId) {
    return failures().child(runId + FAILURE);
  }
}
