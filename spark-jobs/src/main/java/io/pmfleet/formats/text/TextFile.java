package io.pmfleet.formats.text;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.io.Location;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.mozilla.universalchardet.ReaderFactory;

/**
 * A user's text file, whatever wrote it.
 *
 * @param text with "\n" between lines, and no byte-order mark
 */
public record TextFile(Location file, String text) {
  private static final int MOST_MEBIBYTES = 128;

  /**
   * Reads UTF-8, Windows-1252, or UTF-16 or UTF-32 with a byte-order mark; gzipped or not, with any
   * line ends.
   */
  public static TextFile read(Location file) {
    String text = decode(file);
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

  public Place line(int line) {
    return file.line(line);
  }

  public Refusal refusal(String problem, String remedy) {
    return file.refusal(problem, remedy);
  }

  private static String decode(Location file) {
    try {
      byte[] bytes = readAll(file.open(), file);
      if (GzipCompressorInputStream.matches(bytes, bytes.length)) {
        bytes = readAll(new GZIPInputStream(new ByteArrayInputStream(bytes)), file);
      }
      return IOUtils.toString(
          ReaderFactory.createBufferedReader(bytes, Charset.forName("windows-1252")));
    } catch (UnsupportedCharsetException e) {
      throw notText(file);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  private static byte[] readAll(InputStream in, Location file) throws IOException {
    try (in) {
      byte[] bytes = in.readNBytes(MOST_MEBIBYTES << 20);
      if (in.read() >= 0) {
        throw tooLarge(file, MOST_MEBIBYTES, "a text file");
      }
      return bytes;
    }
  }

  private static Refusal notText(Location file) {
    return file.refusal(
        "this is not a text file, or it is damaged",
        "Save it as plain text in UTF-8; a spreadsheet as CSV");
  }

  private static Refusal tooLarge(Location file, int mebibytes, String kind) {
    return file.refusal(
        "the file is too large: " + kind + " may have " + mebibytes + " MiB",
        "Check that it is the right file, or split it");
  }
}
