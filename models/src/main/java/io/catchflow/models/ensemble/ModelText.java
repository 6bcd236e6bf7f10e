package io.catchflow.models.ensemble;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The lines of a model file: {@code key = numbers}, in a fixed order. Blank lines and lines that
 * start with {@code #} mean nothing.
 */
final class ModelText {
  private static final String EQUALS = " = ";
  private static final MathContext DIGITS = new MathContext(6);
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern SPACE = Pattern.compile("\\s+");

  /** No fitted number comes near this, and sums and products of smaller ones stay finite. */
  private static final double LARGEST = 1e12;

  private ModelText() {}

  /** Writes lines, with numbers to six significant digits. */
  static final class Out {
    private final StringBuilder text = new StringBuilder();
    private int count;

    void line(String key, double... numbers) {
      text.append(key).append(EQUALS);
      text.append(Arrays.stream(numbers).mapToObj(Out::written).collect(Collectors.joining(" ")))
          .append('\n');
      count++;
    }

    /** The text, closed by a count of its lines, so that a reader can tell if one was lost. */
    String end() {
      line("end", count);
      return text.toString();
    }

    private static String written(double number) {
      BigDecimal rounded = new BigDecimal(number).round(DIGITS).stripTrailingZeros();
      return rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString();
    }
  }

  /** Reads lines in order. A fault is an {@link IllegalArgumentException} about {@link #line}. */
  static final class In {
    private final List<String> lines;
    private final Out read = new Out();
    private int at = -1;

    In(String text) {
      lines = text.replace("\uFEFF", "").lines().map(String::strip).toList();
    }

    /** The number of the line last read, from 1. */
    int line() {
      return at + 1;
    }

    double number(String key) {
      return numbers(key, 1)[0];
    }

    double positive(String key) {
      double value = number(key);
      if (value <= 0) {
        throw new IllegalArgumentException(
            "'%s' must be above zero, but is %s".formatted(key, value));
      }
      return value;
    }

    double[] numbers(String key, int wanted) {
      at = next();
      if (at >= lines.size()) {
        throw new IllegalArgumentException("the file ends where '%s' should follow".formatted(key));
      }
      String line = lines.get(at);
      if (!line.startsWith(key + EQUALS)) {
        throw new IllegalArgumentException(
            "expected '%s = ...', but found %s".formatted(key, quoted(line)));
      }
      double[] numbers =
          SPACE
              .splitAsStream(line.substring(key.length() + EQUALS.length()).strip())
              .mapToDouble(In::parse)
              .toArray();
      if (numbers.length != wanted) {
        throw new IllegalArgumentException(
            "'%s' has %s numbers, and needs %s".formatted(key, numbers.length, wanted));
      }
      read.line(key, numbers);
      return numbers;
    }

    /** Reads any run of lines whose key is the prefix and a name. */
    void named(String prefix, int wanted, BiConsumer<String, double[]> reader) {
      Set<String> seen = new HashSet<>();
      while (next() < lines.size() && lines.get(next()).startsWith(prefix + " ")) {
        String line = lines.get(next());
        int equals = line.lastIndexOf(EQUALS);
        String name =
            equals > prefix.length() ? line.substring(prefix.length() + 1, equals) : "NAME";
        double[] numbers = numbers(prefix + " " + name, wanted);
        if (!seen.add(name)) {
          throw new IllegalArgumentException(quoted(prefix + " " + name) + " is given twice");
        }
        reader.accept(name, numbers);
      }
    }

    /** Reads the end, and returns all that was read as {@link Out} writes it. */
    String end() {
      int count = read.count;
      double stated = number("end");
      if (stated != count) {
        throw new IllegalArgumentException(
            "'end' counts %s lines before it, but there are %s: some were lost or added"
                .formatted((long) stated, count));
      }
      at = next();
      if (at < lines.size()) {
        throw new IllegalArgumentException(quoted(lines.get(at)) + " follows the end");
      }
      return read.text.toString();
    }

    private int next() {
      int next = at + 1;
      while (next < lines.size()
          && (lines.get(next).isEmpty() || lines.get(next).startsWith("#"))) {
        next++;
      }
      return next;
    }

    private static double parse(String text) {
      if (!NUMBER.matcher(text).matches() || Math.abs(Double.parseDouble(text)) > LARGEST) {
        throw new IllegalArgumentException(quoted(text) + " is not a number from -1e12 to 1e12");
      }
      return Double.parseDouble(text);
    }

    private static String quoted(String text) {
      String shown = text.length() > 50 ? text.substring(0, 50) + "..." : text;
      return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
    }
  }
}
