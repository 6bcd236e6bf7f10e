package io.catchflow.app.settings;

import io.catchflow.models.StatusMethods;
import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.processors.cells.Cells;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Readers of settings' values. Each fails with the words that finish "KEY must be". */
final class Parsers {
  private static final Pattern DURATION = Pattern.compile("(\\d{1,7}) ?(ms|s|min|h)");
  private static final Pattern DECIMAL =
      Pattern.compile("-?(\\d++\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private Parsers() {}

  static Function<String, Integer> whole(int min, int max) {
    return text -> {
      long value = text.matches("\\d{1,10}") ? Long.parseLong(text) : -1;
      require(value >= min && value <= max, "a whole number from " + min + " to " + max);
      return (int) value;
    };
  }

  static Long seed(String text) {
    try {
      return Long.valueOf(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("a whole number of up to 18 digits", e);
    }
  }

  static Double positive(String text) {
    double value = number(text);
    require(value > 0 && Double.isFinite(value), "a number above zero");
    return value;
  }

  static Function<String, Double> option(MethodOption option) {
    return text -> {
      double value = number(text);
      require(
          option.accepts(value),
          "%s from %s to %s"
              .formatted(
                  option.whole() ? "a whole number" : "a number",
                  Cells.text(option.allowed().min()),
                  Cells.text(option.allowed().max())));
      return value;
    };
  }

  static Duration duration(String text) {
    Matcher match = DURATION.matcher(text);
    require(match.matches(), "a time such as 500ms, 2s, 5min or 1h");
    long amount = Long.parseLong(match.group(1));
    return switch (match.group(2)) {
      case "ms" -> Duration.ofMillis(amount);
      case "s" -> Duration.ofSeconds(amount);
      case "min" -> Duration.ofMinutes(amount);
      default -> Duration.ofHours(amount);
    };
  }

  static Function<String, String> matching(String regex, String words) {
    return text -> {
      require(text.matches(regex), words);
      return text;
    };
  }

  static Optional<String> servers(String text) {
    for (String server : text.isEmpty() ? new String[0] : text.split(",", -1)) {
      require(server.strip().matches("\\S+:\\d{1,5}"), "HOST:PORT, or several with commas");
    }
    return Optional.of(text).filter(servers -> !servers.isEmpty());
  }

  static Optional<Path> path(String text) {
    require(text.indexOf('\0') < 0, "a path");
    return text.isEmpty() ? Optional.empty() : Optional.of(Path.of(text));
  }

  static List<StatusMethod> methods(String text) {
    if (text.equals("default")) {
      return MethodCatalogue.defaults();
    }
    if (text.equals("all")) {
      return StatusMethods.all();
    }
    String words =
        StatusMethods.all().stream()
            .map(StatusMethod::name)
            .collect(Collectors.joining(", ", "default, all, or a list with commas from: ", ""));
    return Arrays.stream(text.split(",", -1))
        .map(String::strip)
        .distinct()
        .map(
            name ->
                StatusMethods.named(name).orElseThrow(() -> new IllegalArgumentException(words)))
        .toList();
  }

  private static double number(String text) {
    return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  private static void require(boolean holds, String words) {
    if (!holds) {
      throw new IllegalArgumentException(words);
    }
  }
}
