package io.pmfleet.store;

import io.pmfleet.io.Location;
import java.io.Closeable;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import org.slf4j.LoggerFactory;

/**
 * A lock for file systems that have none. Each contender keeps a file fresh in one folder, and the
 * one who finds no other live file holds the lock. No two machines' clocks are compared.
 */
final class Lease {
  private final Location folder;
  private final Duration patience;
  private final Map<String, Sighting> sightings = new HashMap<>();
  private final String id = UUID.randomUUID().toString();
  private boolean held;

  /** A file's date, and when we first saw it have that date, by {@link System#nanoTime}. */
  private record Sighting(long modified, long since) {}

  /** A lease whose rivals count as dead once their files have not changed for so long. */
  Lease(Location folder, Duration patience) {
    this.folder = folder;
    this.patience = patience;
  }

  Optional<Closeable> tryAcquire() throws IOException {
    Location own = folder.child(ProcessHandle.current().pid() + "_" + id + "_" + host());
    own.create(out -> {});
    boolean alone = true;
    for (String name : folder.list()) {
      if (name.equals(own.name())) {
        continue;
      }
      if (isAlive(name)) {
        alone = false;
      } else {
        folder.child(name).delete();
      }
    }
    if (!alone) {
      own.delete();
      return Optional.empty();
    }
    return Optional.of(keepFresh(own));
  }

  private Closeable keepFresh(Location own) {
    held = true;
    Timer timer = new Timer("pmfleet-lease", true);
    long period = patience.toMillis() / 6;
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            renew(own);
          }
        },
        period,
        period);
    return () -> {
      timer.cancel();
      release(own);
    };
  }

  private synchronized void renew(Location own) {
    try {
      if (held) {
        own.create(out -> {});
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Lease.class).warn("Cannot renew {}", own, e);
    }
  }

  private synchronized void release(Location own) throws IOException {
    held = false;
    own.delete();
  }

  private boolean isAlive(String name) throws IOException {
    String[] parts = name.split("_", 3);
    if (parts.length == 3
        && parts[0].matches("\\d{1,18}")
        && parts[2].equals(host())
        && ProcessHandle.of(Long.parseLong(parts[0])).isEmpty()) {
      return false;
    }
    Optional<Location.Status> status = folder.child(name).status();
    if (status.isEmpty()) {
      return false;
    }
    Sighting now = new Sighting(status.get().modified(), System.nanoTime());
    Sighting first =
        sightings.merge(name, now, (old, fresh) -> old.modified == fresh.modified ? old : fresh);
    return now.since - first.since < patience.toNanos();
  }

  private static String host() {
    return ManagementFactory.getRuntimeMXBean().getName().replaceAll("^\\d+@|[^\\w.-]", "");
  }
}
