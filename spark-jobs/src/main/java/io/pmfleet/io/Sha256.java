package io.pmfleet.io;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.function.Uncheck;

/** A hash of numbers and texts, in which no two sequences run together. */
public final class Sha256 {
  private final MessageDigest digest = DigestUtils.getSha256Digest();
  private final DataOutputStream out =
      new DataOutputStream(
          new BufferedOutputStream(
              new DigestOutputStream(OutputStream.nullOutputStream(), digest), 1024));

  /** Adds eight bytes, the most significant first. */
  public Sha256 add(long number) {
    Uncheck.run(() -> out.writeLong(number));
    return this;
  }

  /** Adds the length of the text in UTF-8, then those bytes. */
  public Sha256 add(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    add(bytes.length);
    Uncheck.run(() -> out.write(bytes));
    return this;
  }

  /** Ends the sequence, and gives its hash as 64 hexadecimal digits. */
  public String hex() {
    Uncheck.run(out::flush);
    return HexFormat.of().formatHex(digest.digest());
  }
}
