package io.pmfleet.io;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A hash of numbers and texts, in which no two sequences run together. */
public final class Sha256 {
  private final MessageDigest digest;
  private final ByteBuffer pending = ByteBuffer.allocate(1024);

  /** Starts an empty sequence. */
  public Sha256() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  /** Adds eight bytes, the most significant first. */
  public Sha256 add(long number) {
    makeRoom(Long.BYTES);
    pending.putLong(number);
    return this;
  }

  /** Adds the length of the text in UTF-8, then those bytes. */
  public Sha256 add(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    add(bytes.length);
    makeRoom(bytes.length);
    if (bytes.length > pending.remaining()) {
      digest.update(bytes);
    } else {
      pending.put(bytes);
    }
    return this;
  }

  /** Ends the sequence, and gives its hash as 64 hexadecimal digits. */
  public String hex() {
    digest.update(pending.flip());
    return HexFormat.of().formatHex(digest.digest());
  }

  private void makeRoom(int bytes) {
    if (pending.remaining() < bytes) {
      digest.update(pending.flip());
      pending.clear();
    }
  }
}
