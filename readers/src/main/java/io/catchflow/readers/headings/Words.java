package io.catchflow.readers.headings;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The words of a heading, whether spaces, marks, capitals or digits part them. */
public final class Words {
  /** A word in lower case and without accents, and where it stands in the heading. */
  record Word(String text, int start, int end) {}

  /** These are words of their own even where nothing parts them from the next. */
  private static final String STEMS =
      "(?i:bycatch|subtotal|[cl]pue|catch(?:es)?|landings?|discard(?:s|ed)?|effort|index|biomas(?:se?|a)|total(?:es|e|s)?|surveys?|weights?)";

  private static final Pattern WORD =
      Pattern.compile(
          "%1$s|\\d+|(?:(?!%1$s)\\p{Lu})+(?!\\p{Ll})|\\p{L}(?:(?!%1$s)[\\p{L}\\p{M}&&[^\\p{Lu}]])*+"
              .formatted(STEMS));
  private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\d]");
  static final int LONGEST_HEADING = 300;

  private Words() {}

  /** A text's letters and digits, in lower case and without accents. */
  public static String key(String text) {
    return NOISE
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFD).toLowerCase(Locale.ROOT))
        .replaceAll("");
  }

  /** Each as {@link #key} gives it. */
  public static List<String> of(String text) {
    return in(text).stream().map(Word::text).toList();
  }

  static List<Word> in(String text) {
    if (text.length() > LONGEST_HEADING) {
      return List.of(new Word(key(text), 0, text.length()));
    }
    return WORD.matcher(text)
        .results()
        .map(word -> new Word(key(word.group()), word.start(), word.end()))
        .toList();
  }
}
