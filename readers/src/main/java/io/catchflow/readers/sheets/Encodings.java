package io.catchflow.readers.sheets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.stream.IntStream;

/** Tells UTF-8 from the code page in which Windows saves western languages. */
final class Encodings {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** In western text, accented letters stand alone or in pairs. Other scripts fill whole words. */
  private static final int LONGEST_WESTERN_RUN = 3;

  private Encodings() {}

  /**
   * UTF-8, unless no byte outside ASCII is part of a UTF-8 character and the text looks western.
   * What is neither stays UTF-8, so that its lines are rejected rather than misread.
   */
  static Charset guess(byte[] bytes) {
    int run = 0;
    int longest = 0;
    for (int i = 0; i < bytes.length; i++) {
      run = bytes[i] < 0 ? run + 1 : 0;
      longest = Math.max(longest, run);
      if (run > 0 && startsCharacter(bytes, i)) {
        return UTF_8;
      }
    }
    return longest == 0 || longest > LONGEST_WESTERN_RUN ? UTF_8 : WESTERN;
  }

  private static boolean startsCharacter(byte[] bytes, int at) {
    int lead = bytes[at] & 0xff;
    int length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || at + length > bytes.length) {
      return false;
    }
    return IntStream.range(at + 1, at + length).allMatch(i -> (bytes[i] & 0xC0) == 0x80);
  }
}
