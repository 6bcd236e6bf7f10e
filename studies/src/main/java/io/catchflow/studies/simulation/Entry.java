package io.catchflow.studies.simulation;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One value of a design file, or a part of one.
 *
 * @param origin its file and line, with which every complaint about it starts
 */
record Entry(String key, String text, String origin) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  UsageException mustBe(String what) {
    return new UsageException(
        "%s: %s must be %s, not %s".formatted(origin, key, what, BadInput.quote(text)));
  }

  UsageException problem(String what) {
    return new UsageException(origin + ": " + what);
  }

  /** The parts between matches of the pattern. */
  List<Entry> parts(String separator) {
    return Stream.of(text.split(separator, -1))
        .map(part -> new Entry(key, part.strip(), origin))
        .toList();
  }

  /** The items of a list with commas, of which none may be there twice. */
  List<Entry> items() {
    List<Entry> items = parts(",");
    Set<String> seen = new HashSet<>();
    for (Entry item : items) {
      if (!seen.add(item.label())) {
        throw problem(key + " lists " + BadInput.quote(item.text) + " twice");
      }
    }
    return items;
  }

  /** The text, with a number written in one way only. */
  String label() {
    return NUMBER.matcher(text).matches() ? Cells.text(Double.parseDouble(text)) : text;
  }

  double number(double least, double most) {
    double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (!(value >= least && value <= most)) {
      throw mustBe("a number from %s to %s".formatted(Cells.text(least), Cells.text(most)));
    }
    return value;
  }

  int whole(int least, int most) {
    if (!text.matches("\\d{1,9}")
        || Integer.parseInt(text) < least
        || Integer.parseInt(text) > most) {
      throw mustBe("a whole number from %s to %s".formatted(least, most));
    }
    return Integer.parseInt(text);
  }

  String oneOf(List<String> words) {
    if (!words.contains(text)) {
      throw mustBe("one of " + String.join(", ", words));
    }
    return text;
  }

  /** Years and ranges of years, such as {@code 1990, 1995-2000}. */
  Set<Integer> years(int first, int last) {
    Set<Integer> years = new TreeSet<>();
    for (Entry item : items()) {
      List<Entry> ends = item.parts("-");
      if (ends.size() > 2) {
        throw item.mustBe("a year or a range such as 1990-2000");
      }
      int from = ends.get(0).whole(first, last);
      IntStream.rangeClosed(from, ends.get(ends.size() - 1).whole(from, last)).forEach(years::add);
    }
    return years;
  }
}
