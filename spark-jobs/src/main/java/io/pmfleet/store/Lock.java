package io.pmfleet.store;

import io.pmfleet.io.LocalLocation;
import io.pmfleet.io.Location;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Keeps a second process from computing the same runs, and from writing tables at the same time.
 * Results do not depend on it: storing one twice is harmless.
 */
final class Lock {
  private Lock() {}

  /** Waits for the lock that the folder stands for, and says so once if it has to. */
  static Closeable acquire(Location folder, Runnable onWait) throws IOException {
    Lease lease = leaseIn(folder);
    for (int tries = 0; ; tries++) {
      Optional<Closeable> held = tryAcquire(folder, lease);
      if (held.isPresent()) {
        return held.get();
      }
      if (tries == 0) {
        onWait.run();
      }
      try {
        // At random, so that two who wait do not keep yielding to each other.
        Thread.sleep(ThreadLocalRandom.current().nextLong(300, 1000));
      } catch (InterruptedException e) {
        throw new InterruptedIOException("interrupted while waiting for " + folder);
      }
    }
  }

  static Optional<Closeable> tryAcquire(Location folder) throws IOException {
    return tryAcquire(folder, leaseIn(folder));
  }

  private static Optional<Closeable> tryAcquire(Location folder, Lease lease) throws IOException {
    return folder instanceof LocalLocation local ? trySystemLock(local, lease) : lease.tryAcquire();
  }

  private static Lease leaseIn(Location folder) {
    return new Lease(folder.child("leases"), Duration.ofSeconds(30));
  }

  /** The system frees its lock the moment that the holder dies. Lustre may be mounted without. */
  private static Optional<Closeable> trySystemLock(LocalLocation folder, Lease fallback)
      throws IOException {
    folder.makeFolder();
    FileChannel file =
        FileChannel.open(
            folder.path().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (file.tryLock() != null) {
        return Optional.of(file);
      }
    } catch (OverlappingFileLockException heldInThisProcess) {
      file.close();
    } catch (IOException unsupported) {
      file.close();
      return fallback.tryAcquire();
    }
    file.close();
    return Optional.empty();
  }
}
