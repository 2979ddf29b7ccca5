package io.pmfleet.keys;

import java.io.Serializable;

/**
 * The file that a key of a run names.
 *
 * @param path as the user wrote it
 * @param location where it was read, valid from any working directory
 * @param hash of its content, which stands for it in the identity
 */
public record InputFile(String path, String location, String hash) implements Serializable {}
