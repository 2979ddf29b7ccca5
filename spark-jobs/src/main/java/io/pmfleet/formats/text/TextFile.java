package io.pmfleet.formats.text;

import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.io.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/**
 * A user's text file, whatever wrote it.
 *
 * @param text with "\n" between lines, and no byte-order mark
 */
public record TextFile(Location file, String text) {
  private static final int MOST_MEBIBYTES = 128;
  private static final byte[] GZIP_MAGIC = {0x1F, (byte) 0x8B};

  /** Reads UTF-8, UTF-16, UTF-32 or Windows-1252, gzipped or not, with any line ends. */
  public static TextFile read(Location file) {
    String text = decode(bytes(file), file);
    if (text.indexOf('\0') >= 0) {
      throw notText(file);
    }
    if (text.endsWith("\u001A")) {
      text = text.substring(0, text.length() - 1);
    }
    // A word processor's and a web page's invisible characters come along when one pastes.
    return new TextFile(
        file,
        text.replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', '\n')
            .replace("\uFEFF", "")
            .replace("\u200B", "")
            .replace('\u00A0', ' '));
  }

  /** Refuses a file that is too long for its kind, such as "a YAML grid". */
  public TextFile atMost(int mebibytes, String kind) {
    if (text.length() > mebibytes << 20) {
      throw tooLarge(file, mebibytes, kind);
    }
    return this;
  }

  private static byte[] bytes(Location file) {
    // A BufferedInputStream would ask how much is left, which fails on a pipe.
    try (PushbackInputStream in = new PushbackInputStream(file.open(), GZIP_MAGIC.length)) {
      byte[] start = in.readNBytes(GZIP_MAGIC.length);
      in.unread(start);
      boolean gzipped = Arrays.equals(start, GZIP_MAGIC);
      try (InputStream content = gzipped ? new GZIPInputStream(in) : in) {
        byte[] bytes = content.readNBytes(MOST_MEBIBYTES << 20);
        if (content.read() >= 0) {
          throw tooLarge(file, MOST_MEBIBYTES, "a text file");
        }
        return bytes;
      }
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private static String decode(byte[] bytes, Location file) {
    Charset charset = charsetOf(bytes);
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(StandardCharsets.UTF_8)) {
        throw notText(file);
      }
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** From the byte-order mark, or from where the zero bytes of the first characters lie. */
  private static Charset charsetOf(byte[] bytes) {
    int first = bytes.length < 4 ? -1 : ByteBuffer.wrap(bytes).getInt();
    if (first == 0xFFFE0000 || first == 0x0000FEFF) {
      return Charset.forName("UTF-32");
    }
    if (first >>> 16 == 0xFFFE || (first & 0x00FF00FF) == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return first >>> 16 == 0xFEFF || (first & 0xFF00FF00) == 0
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }

  private static Refusal notText(Location file) {
    return file.place()
        .refusal(
            "this is not a text file, or it is damaged",
            "Save it as plain text; a spreadsheet as CSV");
  }

  private static Refusal tooLarge(Location file, int mebibytes, String kind) {
    return file.place()
        .refusal(
            "the file is too large: " + kind + " may have " + mebibytes + " MiB",
            "Check that it is the right file, or split it");
  }
}
