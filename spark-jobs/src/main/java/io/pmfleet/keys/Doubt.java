package io.pmfleet.keys;

/** A setting that is allowed, but likely to give a wrong number. */
public record Doubt(Key<?> key, String problem, String remedy) {}
