package io.catchflow.app.fuzz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages bytes as faults and careless writers do. They are held as Latin-1 text, one for one. */
final class Mutator {
  private static final int LONGEST = 200_000;
  private static final int SHORT = 200;
  private static final Pattern TOKEN = Pattern.compile("[-\\w.:]++|\\[[^\\[\\]]*+]");
  // spotless:off
  private static final long[] WHOLES = {
    0, 1, 2, 3, -1, -2, 127, 255, 256, 32_767, 65_535, 1 << 20, 1 << 24, (1 << 24) - 1, 1 << 28,
    Integer.MAX_VALUE, Integer.MAX_VALUE - 16, Integer.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE
  };
  private static final double[] REALS = {
    Double.NaN, Double.POSITIVE_INFINITY, 1e-300, 1e-40, 1e-7, 90, -90, 180, -180, 360, 1e11, 1e300
  };
  private static final List<String> WORDS = List.of(
      "", "0", "-0", "-1", "1", "90", "-90", "180", "-180", "360", "540", "0.0001", "1e-320", "1e308",
      "1e999", "1e999999999", "1e-999999999", "NaN", "Infinity", "2147483648", "9223372036854775808",
      "1,234", "1.234,5", "9999", "null", "true", "[]", "{}", "[[", "{\"a\":", "\"", ",", ";", "\t", "\n",
      "\r", "\0", "\\", "\\u0000", "\\ud800", "%s", "=", "#", "<", "&", "withdrawn", "2024-02-30",
      "0000-01-01", "+999999999-12-31", "+1000000000-12-31T23:59:59Z",
      // Byte-order marks, then Avro's largest and smallest int and its largest long.
      "\357\273\277", "\377\376",
      "\376\377\377\377\17", "\377\377\377\377\17", "\376\377\377\377\377\377\377\377\377\1");
  // spotless:on

  private final Random random;

  Mutator(Random random) {
    this.random = random;
  }

  byte[] mutate(byte[] input) {
    Map<String, byte[]> entries = Zip.entries(input);
    if (!entries.isEmpty() && random.nextInt(4) > 0) {
      entries.compute(pick(List.copyOf(entries.keySet())), (name, bytes) -> mutate(bytes));
      return Zip.of(entries);
    }
    String text = new String(input, StandardCharsets.ISO_8859_1);
    // In a longer binary file nearly any shift ruins all that follows, and so tries little.
    boolean binary =
        text.chars().filter(c -> c == 0).count() > text.length() / 8 && text.length() > SHORT;
    do {
      text = binary && random.nextInt(10) > 0 ? overwrite(text) : edit(text);
      text = text.substring(0, Math.min(text.length(), LONGEST));
    } while (random.nextInt(3) == 0);
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  private String overwrite(String text) {
    ByteBuffer value = ByteBuffer.allocate(Long.BYTES);
    value.order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    long whole = WHOLES[random.nextInt(WHOLES.length)];
    double real = REALS[random.nextInt(REALS.length)];
    switch (random.nextInt(8)) {
      case 0 -> value.putLong(whole);
      case 1, 2 -> value.putInt((int) whole);
      case 3 -> value.putDouble(real);
      case 4 -> value.putFloat((float) real);
      case 5 -> value.put((byte) random.nextInt(12));
      default -> value.put((byte) random.nextInt());
    }
    int at = nearContent(text);
    at -= random.nextBoolean() ? at % Math.min(value.position(), Integer.BYTES) : 0;
    String bytes = new String(value.array(), 0, value.position(), StandardCharsets.ISO_8859_1);
    return replace(text, at, at + bytes.length(), bytes);
  }

  /** Much of an HDF5 file is padding. */
  private int nearContent(String text) {
    int at = 0;
    for (int tries = 0; tries < 20 && !text.isEmpty(); tries++) {
      at = random.nextInt(text.length());
      if (text.charAt(at) != 0) {
        break;
      }
    }
    return Math.max(0, at + random.nextInt(9) - 4);
  }

  private String edit(String text) {
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    if (tokens.isEmpty()) {
      return text + pick(WORDS);
    }
    MatchResult token = pick(tokens);
    int at = random.nextInt(text.length());
    int end = Math.min(text.length(), at + 1 + random.nextInt(40));
    return switch (random.nextInt(12)) {
      case 0 -> text.substring(0, at);
      case 1 -> replace(text, at, end, "");
      case 2 -> replace(text, at, at, pick(WORDS));
      case 3 -> replace(text, at, at, text.substring(at, end).repeat(1 + random.nextInt(3)));
      case 4 -> replace(text, at, at, flood(text.substring(at, at + 1)) + pick(WORDS));
      case 5 -> replace(text, token.start(), token.start(), flood(pick(WORDS)));
      case 6 -> overwrite(text);
      case 7, 8 -> replace(text, token.start(), token.end(), pick(tokens).group());
      default -> replace(text, token.start(), token.end(), pick(WORDS));
    };
  }

  private String flood(String piece) {
    return piece.repeat(1 << random.nextInt(17));
  }

  private <T> T pick(List<T> among) {
    return among.get(random.nextInt(among.size()));
  }

  private static String replace(String text, int from, int to, String with) {
    int length = text.length();
    return text.substring(0, Math.min(from, length)) + with + text.substring(Math.min(to, length));
  }
}
