package io.pmfleet.kernel.stepping;

import io.pmfleet.kernel.result.Cost;
import io.pmfleet.kernel.result.Cost.Pass;
import io.pmfleet.kernel.simd.Simd;
import io.pmfleet.kernel.state.StateInput;
import io.pmfleet.kernel.state.StateOutput;
import io.pmfleet.kernel.state.Stateful;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;

/** Adds up the wall time of each pass. */
final class Stopwatch implements Stateful {
  private final long[] nanos = new long[Pass.values().length];
  private long since = System.nanoTime();

  /** Charges a pass with the time since the last call. */
  void charge(Pass pass) {
    long now = System.nanoTime();
    nanos[pass.ordinal()] += now - since;
    since = now;
  }

  /** Charges no one with the time since the last call. */
  void skip() {
    since = System.nanoTime();
  }

  Cost cost() {
    Map<Pass, Double> seconds = new EnumMap<>(Pass.class);
    for (Pass pass : Pass.values()) {
      seconds.put(pass, 1e-9 * nanos[pass.ordinal()]);
    }
    return new Cost(seconds, Simd.BITS);
  }

  @Override
  public void save(StateOutput out) throws IOException {
    for (long time : nanos) {
      out.writeLong(time);
    }
  }

  @Override
  public void load(StateInput in) throws IOException {
    for (int pass = 0; pass < nanos.length; pass++) {
      nanos[pass] += in.readLong();
    }
  }
}
