package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.LandingFlag;
import io.catchflow.processors.cells.MassUnit;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.RejectionCause;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a publisher's flags mean, whether they follow the figure in its cell or stand apart. */
enum Symbols {
  /** The older symbols, and the SDMX letters that took their place. */
  FAO(
      Map.of(
          Meaning.PLAIN,
          "a b d r s u v x final official reported",
          Meaning.ESTIMATED,
          "e f i estimate estimated",
          Meaning.PRELIMINARY,
          "p preliminary provisional",
          Meaning.NEGLIGIBLE,
          "0 n",
          Meaning.NIL,
          "-",
          Meaning.MISSING,
          ". .. ... … h l m o missing",
          Meaning.CONFIDENTIAL,
          "q c confidential")),
  ICES(
      Map.of(
          Meaning.ESTIMATED, "e",
          Meaning.PRELIMINARY, "p",
          Meaning.NEGLIGIBLE, "<0.5 <0,5",
          Meaning.NIL, "-",
          Meaning.MISSING, ". .. ... :",
          Meaning.CONFIDENTIAL, "c")),
  /** Here a figure may have several letters. */
  EUROSTAT(
      Map.of(
          Meaning.PLAIN, "b d r u @ |",
          Meaning.ESTIMATED, "e f i s",
          Meaning.PRELIMINARY, "p",
          Meaning.NEGLIGIBLE, "n",
          Meaning.MISSING, ": m z",
          Meaning.CONFIDENTIAL, "c"));

  /** The cell that holds a figure's flag, in a plain table where each year has a column of them. */
  static final String APART = "symbol";

  private enum Meaning {
    PLAIN,
    ESTIMATED,
    PRELIMINARY,
    NEGLIGIBLE,
    NIL,
    MISSING,
    CONFIDENTIAL
  }

  private static final Pattern ZERO = Pattern.compile("0*([.,]0*)?([eE][+-]?\\d+)?");
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

  @SuppressWarnings("ImmutableEnumChecker") // Filled by the constructor, and never changed.
  private final Map<String, Meaning> meanings = new HashMap<>();

  Symbols(Map<Meaning, String> symbols) {
    symbols.forEach(
        (meaning, words) -> Stream.of(words.split(" ", -1)).forEach(w -> meanings.put(w, meaning)));
  }

  boolean knows(String symbol) {
    return meanings.containsKey(symbol.toLowerCase(Locale.ROOT));
  }

  /** States the landing with this figure, or says why not. */
  void state(Map<String, String> landing, String cell, String flag, Statements out) {
    if (MassUnit.isCount(landing.getOrDefault("unit", ""))) {
      out.skip(Reasons.COUNTS);
      return;
    }
    String text = !cell.equals(":") && Row.isNoValue(cell) ? "" : cell;
    int end = figureEnd(text);
    Set<Meaning> found = EnumSet.noneOf(Meaning.class);
    for (String symbol : symbols(text.substring(end) + " " + (flag.equals("NA") ? "" : flag))) {
      Meaning meaning = meanings.get(symbol);
      if (meaning == null) {
        out.reject(
            new BadInput(
                RejectionCause.BAD_VALUE,
                "%s in %s is no figure with a known flag; say what it means with replace in a --mapping file"
                    .formatted(
                        BadInput.quote(Row.trim(cell + " " + flag)),
                        BadInput.quote(landing.getOrDefault("year", "")))),
            landing);
        return;
      }
      found.add(meaning);
    }
    fill(landing, text.substring(0, end), found);
    out.add(InputKinds.LANDINGS, landing);
  }

  /** Where the figure ends and its flags begin. */
  private static int figureEnd(String cell) {
    if (cell.startsWith("<")) {
      return 0;
    } else if (cell.equals("0 0")) {
      return 1;
    }
    int end = cell.length();
    while (end > 0 && !Character.isDigit(cell.charAt(end - 1))) {
      end--;
    }
    return end;
  }

  private List<String> symbols(String flags) {
    if (flags.isBlank()) {
      return List.of();
    }
    Stream<String> words =
        SPACES.splitAsStream(flags.toLowerCase(Locale.ROOT)).filter(word -> !word.isEmpty());
    return (this == EUROSTAT ? words.flatMap(w -> w.chars().mapToObj(Character::toString)) : words)
        // A table library that takes the column for numbers writes the flag 0 so.
        .map(word -> word.equals("0.0") ? "0" : word)
        .toList();
  }

  /** A zero under a flag for no figure only holds the place. Any other figure is kept. */
  private static void fill(Map<String, String> landing, String figure, Set<Meaning> found) {
    boolean secret = found.contains(Meaning.CONFIDENTIAL);
    if ((secret || found.contains(Meaning.MISSING)) && ZERO.matcher(figure).matches()) {
      landing.put("tonnes", secret ? "confidential" : "");
      return;
    }
    boolean zero = found.contains(Meaning.NIL) || found.contains(Meaning.NEGLIGIBLE);
    landing.put("tonnes", figure.isEmpty() && zero ? "0" : figure);
    List<String> flags = new ArrayList<>();
    for (Meaning meaning : found) {
      switch (meaning) {
        case ESTIMATED -> flags.add(LandingFlag.ESTIMATED.word());
        case PRELIMINARY -> flags.add(LandingFlag.PRELIMINARY.word());
        case NEGLIGIBLE -> flags.add(LandingFlag.NEGLIGIBLE.word());
        case MISSING -> flags.add(LandingFlag.PARTLY_MISSING.word());
        case CONFIDENTIAL -> flags.add(LandingFlag.PARTLY_CONFIDENTIAL.word());
        default -> {}
      }
    }
    landing.put("flags", String.join(" ", flags));
  }
}
