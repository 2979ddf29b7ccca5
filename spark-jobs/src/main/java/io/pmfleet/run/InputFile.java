package io.pmfleet.run;

import java.io.Serializable;

/**
 * An input file of a run.
 *
 * @param location where it was read, valid from any working directory
 * @param hash of its content, which stands for it in the identity
 */
public record InputFile(String location, String hash) implements Serializable {}
