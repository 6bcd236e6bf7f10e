package io.catchflow.processors.cells;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Landing;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a publisher says of a figure of catch. A landing holds these as words in {@code flags}. */
public enum LandingFlag {
  ESTIMATED,
  PRELIMINARY,
  /** Above zero, but too small to state. */
  NEGLIGIBLE,
  /** The figure is a sum that lacks a part. */
  PARTLY_MISSING,
  PARTLY_CONFIDENTIAL;

  private static final Pattern SEPARATOR = Pattern.compile("[\\s,;]+");

  /**
   * Says that a row of the stock was rejected in the landing's file, and for which year if known.
   */
  private static final Pattern LOSS = Pattern.compile("lost_(\\d{4}|rows)");

  public String word() {
    return Cells.text(this);
  }

  /** The flags of a landing that has been cleaned. */
  public static Set<LandingFlag> on(Landing landing) {
    Set<LandingFlag> flags = EnumSet.noneOf(LandingFlag.class);
    if (!landing.getFlags().isEmpty()) {
      Arrays.stream(values())
          .filter(f -> landing.getFlags().contains(f.word()))
          .forEach(flags::add);
    }
    return flags;
  }

  public static Set<LandingFlag> asPartOfASum(Landing part) {
    return switch (part.getStatus()) {
      case CONFIDENTIAL -> Set.of(PARTLY_CONFIDENTIAL);
      case MISSING -> Set.of(PARTLY_MISSING);
      default -> on(part);
    };
  }

  public static String parse(Row row) throws BadInput {
    String words = row.word("flags");
    if (words.isEmpty()) {
      return "";
    }
    Set<LandingFlag> flags = EnumSet.noneOf(LandingFlag.class);
    for (String word :
        SEPARATOR.splitAsStream(words).filter(LOSS.asMatchPredicate().negate()).toList()) {
      Optional<LandingFlag> flag =
          Arrays.stream(values()).filter(known -> known.word().equals(word)).findFirst();
      if (flag.isEmpty()) {
        throw row.badValue(
            "flags",
            "has a word other than " + text(EnumSet.allOf(LandingFlag.class)).replace(" ", ", "));
      }
      flags.add(flag.get());
    }
    return withLosses(text(flags), losses(words));
  }

  /**
   * The years of the rows that were rejected beside a landing with these flags. Zero stands for a
   * row of no known year.
   */
  public static SortedSet<Integer> losses(String flags) {
    return LOSS.matcher(flags)
        .results()
        .map(loss -> loss.group(1).equals("rows") ? 0 : Integer.parseInt(loss.group(1)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The flags with one more of their {@link #losses}. */
  public static String withLoss(String flags, int year) {
    SortedSet<Integer> years = losses(flags);
    years.add(year);
    return withLosses(LOSS.matcher(flags).replaceAll(""), years);
  }

  private static String withLosses(String flags, SortedSet<Integer> years) {
    return years.stream()
        .map(year -> year == 0 ? " lost_rows" : String.format(Locale.ROOT, " lost_%04d", year))
        .collect(Collectors.joining("", flags.strip(), ""))
        .strip();
  }

  public static String text(Set<LandingFlag> flags) {
    return flags.isEmpty()
        ? ""
        : flags.stream().sorted().map(LandingFlag::word).collect(Collectors.joining(" "));
  }
}
