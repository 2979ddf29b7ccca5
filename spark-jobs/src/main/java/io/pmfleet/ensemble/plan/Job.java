package io.pmfleet.ensemble.plan;

import io.pmfleet.run.Run;
import java.io.Serializable;

/**
 * A run, with its place in a schedule.
 *
 * @param threads that it is given
 * @param cores of the machine that it keeps from other runs: more than its threads, if it needs
 *     their share of the memory
 * @param heapBytes at its peak
 * @param coreSeconds its work, on the kernel's reference machine
 */
public record Job(Run run, int threads, int cores, long heapBytes, double coreSeconds)
    implements Serializable {}
