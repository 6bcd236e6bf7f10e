package io.catchflow.processors.cells;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Landing;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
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

  public static Set<LandingFlag> parse(Row row) throws BadInput {
    Set<LandingFlag> flags = EnumSet.noneOf(LandingFlag.class);
    String words = row.word("flags");
    if (words.isEmpty()) {
      return flags;
    }
    for (String word : SEPARATOR.splitAsStream(words).toList()) {
      Optional<LandingFlag> flag =
          Arrays.stream(values()).filter(known -> known.word().equals(word)).findFirst();
      if (flag.isEmpty()) {
        throw row.badValue(
            "flags",
            "has a word other than " + text(EnumSet.allOf(LandingFlag.class)).replace(" ", ", "));
      }
      flags.add(flag.get());
    }
    return flags;
  }

  public static String text(Set<LandingFlag> flags) {
    return flags.isEmpty()
        ? ""
        : flags.stream().sorted().map(LandingFlag::word).collect(Collectors.joining(" "));
  }
}
