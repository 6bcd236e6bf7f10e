package io.catchflow.readers.sheets;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A file as numbered lines of text, each of which can be had back as its original bytes. */
public final class TextFile {
  /** Stands for bytes that the encoding cannot read. It is a noncharacter, so no text has it. */
  public static final char UNDECODABLE = '\uffff';

  private final byte[] bytes;
  private final Charset charset;
  private final String text;
  private final int[] charStarts;
  private final int[] byteStarts;

  /** Decodes by the byte-order mark or UTF-16's zero bytes, else by the given encoding. */
  public TextFile(byte[] bytes, Charset fallback) {
    this.bytes = bytes;
    this.charset = detect(bytes, fallback);
    try {
      this.text =
          charset
              .newDecoder()
              .onMalformedInput(CodingErrorAction.REPLACE)
              .onUnmappableCharacter(CodingErrorAction.REPLACE)
              .replaceWith(String.valueOf(UNDECODABLE))
              .decode(ByteBuffer.wrap(bytes))
              .toString();
    } catch (CharacterCodingException e) {
      throw new IllegalStateException("a decoder that replaces cannot fail", e);
    }
    this.charStarts = lineStarts(text.length(), text::charAt);
    boolean little = charset.equals(StandardCharsets.UTF_16LE);
    this.byteStarts =
        little || charset.equals(StandardCharsets.UTF_16BE)
            ? Arrays.stream(lineStarts(bytes.length / 2, i -> codeUnit(bytes, i, little)))
                .map(start -> 2 * start)
                .toArray()
            : lineStarts(bytes.length, i -> bytes[i]);
  }

  /** Likewise, but without a named encoding it tells UTF-8 from Windows' western code page. */
  public static TextFile of(byte[] bytes) {
    return new TextFile(bytes, Encodings.guess(bytes));
  }

  private static Charset detect(byte[] bytes, Charset fallback) {
    if (bytes.length < 3) {
      return fallback;
    }
    int first = codeUnit(bytes, 0, false);
    if (first == 0xEFBB && bytes[2] == (byte) 0xBF) {
      return StandardCharsets.UTF_8;
    }
    if (first == 0xFEFF || (bytes[0] == 0 && bytes[1] != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return first == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0)
        ? StandardCharsets.UTF_16LE
        : fallback;
  }

  private static int codeUnit(byte[] bytes, int index, boolean littleEndian) {
    int first = bytes[2 * index] & 0xff;
    int second = bytes[2 * index + 1] & 0xff;
    return littleEndian ? second << 8 | first : first << 8 | second;
  }

  /** Where each line starts, and last where the text ends. LF, CR and CR LF end a line. */
  private static int[] lineStarts(int length, IntUnaryOperator unit) {
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int i = 1; i < length; i++) {
      int before = unit.applyAsInt(i - 1);
      if (before == '\n' || (before == '\r' && unit.applyAsInt(i) != '\n')) {
        starts.add(i);
      }
    }
    return starts.add(length).build().toArray();
  }

  Charset charset() {
    return charset;
  }

  int lineCount() {
    return charStarts.length - 1;
  }

  /** A line, counted from 1, with its line ending and without a byte-order mark. */
  String line(int line) {
    return text.substring(charStarts[line - 1], charStarts[line]).replace("\ufeff", "");
  }

  /** All of the text, which must be in its encoding. */
  public String whole() throws BadInput {
    for (int line = 1; line <= lineCount(); line++) {
      if (line(line).indexOf(UNDECODABLE) >= 0) {
        throw new BadInput(
            RejectionCause.UNDECODABLE,
            "line " + line + " is not " + charset + "; name the encoding with --encoding");
      }
    }
    return text.replace("\ufeff", "");
  }

  /** The text from the start of a line onwards. */
  Reader from(int line) {
    StringReader reader = new StringReader(text);
    int start = line == 1 && text.startsWith("\ufeff") ? 1 : charStarts[line - 1];
    try {
      if (reader.skip(start) != start) {
        throw new IOException("the text ends before line " + line);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return reader;
  }

  /** The original bytes of the lines from {@code first} to {@code last}. */
  byte[] original(int first, int last) {
    int end = last < byteStarts.length - 1 ? byteStarts[last] : bytes.length;
    return Arrays.copyOfRange(bytes, byteStarts[Math.min(first, byteStarts.length) - 1], end);
  }
}
