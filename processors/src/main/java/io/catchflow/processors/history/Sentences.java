package io.catchflow.processors.history;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.CauseEffect;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.InputChange;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts changed values and their effects into words. */
public final class Sentences {
  private static final int MAX_LISTED = 4;
  private static final int MAX_VALUE_CHARS = 40;
  private static final int HASH_CHARS = 8;

  /** Under this, a change does not show in two decimals. */
  private static final double VISIBLE = 0.005;

  private Sentences() {}

  /** The changed values, a row of input at a time, as in {@code 2005 (1200 t to 1350 t)}. */
  public static List<String> rows(List<InputChange> changes, boolean withKinds) {
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (InputChange change : changes) {
      String name = change.getName().isEmpty() ? "" : BadInput.quote(change.getName());
      String year = Cells.text(change.getYear());
      // A trait or a setting is a row by itself.
      boolean alone = name.isEmpty() && year.isEmpty();
      String label =
          Stream.of(withKinds ? change.getKind() : "", name, year, alone ? change.getColumn() : "")
              .filter(word -> !word.isEmpty())
              .collect(Collectors.joining(" "));
      rows.computeIfAbsent(label, key -> new ArrayList<>()).add(cell(change, alone));
    }
    return rows.entrySet().stream()
        .map(row -> (row.getKey() + " (" + String.join(", ", row.getValue()) + ")").strip())
        .toList();
  }

  private static String cell(InputChange change, boolean alone) {
    String column = change.getColumn();
    boolean affirmed = "true".equals(change.getValue());
    if (column.isEmpty()) {
      return "the earlier values are not on record";
    } else if (Set.of("provisional", "listed", "superseded").contains(column)) {
      return (affirmed ? "now " : "no longer ") + column;
    }
    String what = (alone || column.equals("tonnes")) ? "" : column + " ";
    // What is plainly new needs no word of what it was.
    boolean plainlyNew =
        change.getPrevious() == null && !alone && change.getCause() != ChangeCause.REVISED_LANDINGS;
    return what
        + (plainlyNew ? "" : value(change, change.getPrevious()) + " to ")
        + value(change, change.getValue());
  }

  private static String value(InputChange change, @Nullable String text) {
    if (text == null) {
      return "none";
    } else if (change.getKind().equals("landings")) {
      return text + " t";
    } else if (change.getColumn().equals("model")) {
      return text.substring(0, Math.min(text.length(), HASH_CHARS));
    }
    return text.codePointCount(0, text.length()) > MAX_VALUE_CHARS
        ? text.substring(0, text.offsetByCodePoints(0, MAX_VALUE_CHARS)) + "..."
        : text;
  }

  static String ofCauses(
      List<InputChange> inputs, List<CauseEffect> effects, @Nullable CauseEffect interaction) {
    List<String> sentences = new ArrayList<>();
    for (CauseEffect effect : effects) {
      List<InputChange> own =
          inputs.stream().filter(change -> change.getCause() == effect.getCause()).toList();
      sentences.add(ofCause(effect.getCause(), own));
      moves(effect)
          .ifPresent(
              words -> sentences.add((effects.size() > 1 ? "Alone, that " : "That ") + words));
    }
    if (interaction != null && Math.abs(size(interaction)) >= VISIBLE) {
      moves(interaction).ifPresent(words -> sentences.add("Their interaction " + words));
    }
    return String.join(" ", sentences);
  }

  static String ofCause(ChangeCause cause, List<InputChange> changes) {
    List<String> rows = rows(changes, cause == ChangeCause.MISSING_INPUT);
    String listed = rows.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
    return opening(cause) + " " + listed + (rows.size() > MAX_LISTED ? ", and more." : ".");
  }

  private static String opening(ChangeCause cause) {
    return switch (cause) {
      case NEW_YEAR -> "New landings for";
      case REVISED_LANDINGS -> "Landings revised for";
      case NEW_EVIDENCE -> "New or changed observations:";
      case NEW_ASSESSMENT -> "New or changed assessment:";
      case NEW_PROFILE -> "Traits, priors or names changed:";
      case NEW_METHOD_VERSION -> "Methods changed:";
      case NEW_SETTINGS -> "Settings changed:";
      case MISSING_INPUT -> "No longer given, as when a line is rejected or a cell is empty:";
      case NEW_LISTING -> "Reference lists changed:";
      case OTHER, NEW_STOCK, REMOVED -> "Changed:";
    };
  }

  /** A class without a ratio has only its probability to move. */
  private static double size(CauseEffect effect) {
    return Objects.requireNonNullElse(
        effect.getMedian(), Objects.requireNonNullElse(effect.getOverfished(), 0.0));
  }

  private static Optional<String> moves(CauseEffect effect) {
    if (effect.getMedian() == null && effect.getOverfished() == null) {
      return Optional.empty();
    }
    String what = effect.getMedian() == null ? "the probability of being overfished" : "B/Bmsy";
    double size = size(effect);
    if (Math.abs(size) < VISIBLE) {
      return Optional.of((size == 0 ? "does not move " : "hardly moves ") + what + ".");
    }
    return Optional.of(
        "%s %s by %s.".formatted(size > 0 ? "raises" : "lowers", what, ratio(Math.abs(size))));
  }

  static String notApart(Set<ChangeCause> causes) {
    return causes.contains(ChangeCause.NEW_METHOD_VERSION)
        ? "The methods' effect includes that of the values which are not on record."
        : "Values that are not on record cannot be fitted apart.";
  }

  static String acrossYears(HeadlineFigures before, HeadlineFigures after, @Nullable Double then) {
    String years =
        "This compares different years: %s with %s.".formatted(before.year(), after.year());
    return then == null || before.median() == null
        ? years
        : "%s B/Bmsy in %s itself was put at %s, and is now put at %s."
            .formatted(years, before.year(), ratio(before.median()), ratio(then));
  }

  private static String ratio(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
