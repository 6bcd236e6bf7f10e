package io.catchflow.readers.headings;

import io.catchflow.processors.cells.MassUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a heading such as {@code Cod trawl landings (kg)} says of its figures.
 *
 * @param name the heading without its unit
 * @param subject the words that are not known, which may name a stock or a country: {@code Cod}
 * @param part the gear, month or age, if it names one: {@code trawl}
 * @param total whether it has a word such as "total" or "all"
 * @param unit as written; empty if it names none
 */
public record Label(
    String name, Quantity quantity, String subject, String part, boolean total, String unit) {
  private static final Pattern BRACKETS =
      Pattern.compile("(?s)(.*?)\\s*[(\\[]([^(\\[]*)[)\\]]\\W*");
  private static final Pattern RATE = Pattern.compile("(?i).*(/|\\bper\\b)\\s*+(?!y|an).+");
  private static final Pattern MONEY = Pattern.compile(".*\\p{Sc}.*");
  private static final Pattern WORLD = Pattern.compile("world(wide)?|global|monde|mund(o|ial)");
  private static final int WORDS_OF_A_UNIT = 6;

  public static Label of(String heading) {
    if (heading.length() > Words.LONGEST_HEADING) {
      return new Label(heading, Quantity.UNSTATED, heading, "", false, "");
    }
    Matcher brackets = BRACKETS.matcher(heading);
    if (brackets.matches()) {
      String before = brackets.group(1);
      String inside = brackets.group(2);
      if (MassUnit.isWeight(inside) || (inside.length() > 2 && MassUnit.isCount(inside))) {
        return parse(before, inside, heading);
      }
      Label outer = parse(before, inside, heading);
      Label inner = parse(inside, "", inside);
      if (outer.quantity().saysCatch() && RATE.matcher(inside).matches()) {
        return parse(before, "", heading).as(Quantity.INDEX);
      } else if (outer.quantity().isSeries()
          ? inner.quantity() != Quantity.ERROR
          : outer.quantity().saysCatch()
              && inner.quantity() == Quantity.UNSTATED
              && !inner.subject().isEmpty()) {
        return outer;
      }
    }
    return withUnitInWords(heading);
  }

  /** As in {@code landings_kg}, "Catch in 1000 t" and "Tonnes landed". */
  private static Label withUnitInWords(String heading) {
    List<Words.Word> words = Words.in(heading);
    for (int i = Math.max(0, words.size() - WORDS_OF_A_UNIT); i < words.size(); i++) {
      String unit = heading.substring(words.get(i).start());
      String before = heading.substring(0, words.get(i).start()).replaceFirst("[\\s_,.'’-]+$", "");
      boolean ofCatch =
          Vocabulary.ofWords(Words.of(before)).filter(Quantity::saysCatch).isPresent();
      if (MassUnit.isWeight(unit)
          || (ofCatch
              && (MassUnit.isCount(unit)
                  || unit.matches("(?i)(in )?(thousands|millions|1?000s?)")))) {
        Label label = parse(before, unit, heading);
        // A stock's own name may end in a T.
        boolean isName =
            label.quantity() == Quantity.UNSTATED && unit.length() == 1 && !label.isBare();
        return isName ? parse(heading, "", heading) : label;
      }
    }
    if (words.size() > 1 && words.get(0).text().length() > 1) {
      String unit = heading.substring(0, words.get(0).end());
      Label rest = parse(heading.substring(words.get(1).start()), unit, heading);
      if (MassUnit.isWeight(unit) && rest.quantity().saysCatch()) {
        return rest;
      }
    }
    return parse(heading, "", heading);
  }

  private static Label parse(String name, String unit, String heading) {
    String key = Words.key(name);
    Optional<Quantity> phrase = Vocabulary.ofPhrase(key);
    if (phrase.isPresent()) {
      return new Label(name, phrase.get(), "", "", false, unit);
    } else if (key.isEmpty() && !unit.isEmpty()) {
      Quantity bare = Words.key(unit).startsWith("tonnes") ? Quantity.TONNES : Quantity.WEIGHT;
      return new Label(heading, bare, "", "", false, unit);
    } else if (Vocabulary.REMAINDER.matcher(key).matches()) {
      return new Label(name, Quantity.UNSTATED, name, "", false, unit);
    }
    List<Words.Word> all = Words.in(name);
    List<String> texts = all.stream().map(Words.Word::text).toList();
    boolean total = has(texts, Vocabulary.TOTAL) || WORLD.matcher(key).matches();
    List<Words.Word> rest =
        all.stream()
            .filter(word -> Vocabulary.ofWords(List.of(word.text())).isEmpty())
            .filter(
                word ->
                    !is(word, Vocabulary.TOTAL)
                        && !(total && (is(word, Vocabulary.EVERYTHING) || is(word, WORLD))))
            .toList();
    Quantity quantity = quantity(texts, rest, heading);
    if (quantity != Quantity.UNSTATED) {
      rest =
          rest.stream()
              .filter(word -> !is(word, Vocabulary.FILLER) && !is(word, Vocabulary.QUALIFIER))
              .toList();
    }
    String left = span(name, rest);
    if (Vocabulary.PART.matcher(Words.key(left)).matches()
        || Vocabulary.AGE.matcher(Words.key(left)).matches()) {
      return new Label(name, quantity, "", left, total, unit);
    } else if (rest.stream().noneMatch(word -> is(word, Vocabulary.FLEET))) {
      return new Label(name, quantity, left, "", total, unit);
    }
    List<Words.Word> subject = withoutFleet(rest);
    return new Label(name, quantity, span(name, subject), left, total, unit);
  }

  /** A number or a letter after a gear counts the fleets, as in "Trawl 2". */
  private static List<Words.Word> withoutFleet(List<Words.Word> words) {
    List<Words.Word> subject = new ArrayList<>();
    boolean afterFleet = false;
    for (Words.Word word : words) {
      afterFleet =
          is(word, Vocabulary.FLEET)
              || is(word, Vocabulary.OF_A_FLEET)
              || (afterFleet && word.text().matches("\\d\\d?|\\p{L}"));
      if (!afterFleet && !is(word, Vocabulary.FILLER) && !is(word, Vocabulary.REMAINDER)) {
        subject.add(word);
      }
    }
    return subject;
  }

  private static Quantity quantity(List<String> texts, List<Words.Word> rest, String heading) {
    Quantity quantity = Vocabulary.ofWords(texts).orElse(Quantity.UNSTATED);
    if (quantity == Quantity.ERROR || quantity == Quantity.FOREIGN) {
      return quantity;
    }
    boolean qualified =
        has(texts, Vocabulary.QUALIFIER)
            && (quantity != Quantity.UNSTATED
                || rest.stream().allMatch(word -> is(word, Vocabulary.QUALIFIER)));
    boolean describes =
        quantity == Quantity.UNSTATED
            && !texts.isEmpty()
            && texts.get(texts.size() - 1).matches("year|id|code|key");
    boolean worth =
        quantity.saysCatch()
            && texts.stream().anyMatch(word -> word.matches("values?|valeur|valor"));
    if (qualified || describes || worth || isMoneyOrShare(quantity, heading)) {
      return Quantity.ASIDE;
    }
    return quantity == Quantity.BIOMASS && texts.contains("relative") ? Quantity.INDEX : quantity;
  }

  private static boolean isMoneyOrShare(Quantity quantity, String heading) {
    return quantity.mayBeCatch() && (heading.contains("%") || MONEY.matcher(heading).matches());
  }

  private static boolean has(List<String> words, Pattern pattern) {
    return words.stream().anyMatch(pattern.asMatchPredicate());
  }

  private static boolean is(Words.Word word, Pattern pattern) {
    return pattern.matcher(word.text()).matches();
  }

  private static String span(String name, List<Words.Word> words) {
    if (words.isEmpty()) {
      return "";
    }
    String span = name.substring(words.get(0).start(), words.get(words.size() - 1).end());
    return span.lastIndexOf('(') > span.lastIndexOf(')') ? span + ")" : span;
  }

  /** Whether a cell such as "World" or "All species" names a sum of rows. */
  public static boolean namesATotal(String cell) {
    if (!Vocabulary.TOTAL.matcher(Words.key(cell)).find()
        && !WORLD.matcher(Words.key(cell)).matches()) {
      return false;
    }
    Label label = of(cell);
    return label.total() && (label.isBare() || WORLD.matcher(Words.key(label.subject())).matches());
  }

  public Label as(Quantity other) {
    return new Label(name, other, subject, part, total, unit);
  }

  /** With all its words as a name. */
  public Label asName() {
    String all = name.isEmpty() ? unit : name;
    return new Label(all, Quantity.UNSTATED, all, "", false, all.equals(unit) ? "" : unit);
  }

  /** What a heading of errors says without its words for an error: of what they are the errors. */
  public Label owner() {
    if (Vocabulary.ofPhrase(Words.key(name)).isPresent()) {
      return of("");
    }
    return of(
        Words.in(name).stream()
            .filter(
                word ->
                    !word.text().matches("log|std|standard|percent|pct")
                        && !Vocabulary.ofWords(List.of(word.text()))
                            .equals(Optional.of(Quantity.ERROR)))
            .map(word -> name.substring(word.start(), word.end()))
            .collect(Collectors.joining(" ")));
  }

  /** Whether both name one subject and part. */
  public boolean isOfTheSame(Label other) {
    return Words.key(subject + part).equals(Words.key(other.subject + other.part));
  }

  /** Whether it names neither a subject nor a part. */
  public boolean isBare() {
    return subject.isEmpty() && part.isEmpty();
  }

  /** Whether it names a gear, a month or the like, and nothing else. */
  public boolean isPart() {
    return subject.isEmpty() && !part.isEmpty();
  }

  public boolean isAge() {
    return isPart() && Vocabulary.AGE.matcher(Words.key(part)).matches();
  }

  /** Whether it is "Other" or the like. */
  public boolean isRemainder() {
    return part.isEmpty() && Vocabulary.REMAINDER.matcher(Words.key(subject)).matches();
  }

  public boolean isCountry() {
    return CountryNames.code(subject).isPresent();
  }
}
