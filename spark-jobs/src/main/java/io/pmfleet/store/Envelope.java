package io.pmfleet.store;

import io.pmfleet.io.Location;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.apache.commons.io.function.IOBiFunction;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The frame of every stored record: eight letters that name its kind, the format version, the
 * content, and a CRC-32C of all that. Numbers are big-endian.
 */
enum Envelope {
  RESULT("PMFLTRUN", 2),
  FAILURE("PMFLTERR", 1),
  MANIFEST("PMFLTGRD", 2);

  private static final int HEAD = 8 + Integer.BYTES;

  private final String magic;

  /** The campaign's format in which this kind last changed. */
  private final int format;

  Envelope(String magic, int format) {
    this.format = format;
    this.magic = magic;
  }

  static byte[] bytesOf(IOConsumer<DataOutputStream> content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      content.accept(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  byte[] seal(IOConsumer<DataOutputStream> content) {
    byte[] sealed =
        bytesOf(
            out -> {
              out.writeBytes(magic);
              out.writeInt(format);
              content.accept(out);
              out.writeInt(0);
            });
    ByteBuffer.wrap(sealed).putInt(sealed.length - Integer.BYTES, checksum(sealed));
    return sealed;
  }

  /** Decodes, given the format, only once the checksum holds: no damaged length is believed. */
  <T> T open(Location file, IOBiFunction<DataInputStream, Integer, T> content) throws IOException {
    byte[] bytes;
    try (InputStream in = file.open()) {
      bytes = in.readAllBytes();
    }
    int end = bytes.length - Integer.BYTES;
    if (end < HEAD || ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes)) {
      throw new DamagedFile(file, "its checksum does not match");
    }
    if (!Arrays.equals(bytes, 0, 8, magic.getBytes(StandardCharsets.US_ASCII), 0, 8)) {
      throw new DamagedFile(file, "it holds another kind of record");
    }
    int stored = ByteBuffer.wrap(bytes).getInt(8);
    Campaign.requireKnownFormat(file, stored);
    return content.apply(
        new DataInputStream(new ByteArrayInputStream(bytes, HEAD, end - HEAD)), stored);
  }

  /** UTF-8 after its length in bytes. Java's own form ends at 64 kB. */
  static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static String readText(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
  }

  /** Null is stored as the empty text. */
  static void writeOptional(DataOutputStream out, @Nullable String text) throws IOException {
    writeText(out, text == null ? "" : text);
  }

  static @Nullable String readOptionalText(DataInputStream in) throws IOException {
    String text = readText(in);
    return text.isEmpty() ? null : text;
  }

  /** Null is stored as NaN. */
  static void writeOptional(DataOutputStream out, @Nullable Double number) throws IOException {
    out.writeDouble(number == null ? Double.NaN : number);
  }

  static @Nullable Double readOptionalNumber(DataInputStream in) throws IOException {
    double number = in.readDouble();
    return Double.isNaN(number) ? null : number;
  }

  private static int checksum(byte[] sealed) {
    CRC32C crc = new CRC32C();
    crc.update(sealed, 0, sealed.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
