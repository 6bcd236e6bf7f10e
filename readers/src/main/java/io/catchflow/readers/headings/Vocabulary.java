package io.catchflow.readers.headings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The words of headings in English, and in FAO's French and Spanish. All are as {@link Words#key}
 * gives them.
 */
final class Vocabulary {
  /** Whole headings, whose words would mislead. */
  private static final List<Map.Entry<Pattern, Quantity>> PHRASES =
      List.of(
          phrase(
              "gears?(type|name|code|group|grp)?(code)?|fleets?(name|code|id|no)?|metier|sector|month|quarter|season|seas|semester|week|day|date|age|sex|port|engin|flott(e|ille)|mois|trimestre|arte|flota|mes|puerto|series|(survey|index|series)(name|id|code)",
              Quantity.GROUPING),
          phrase(
              "(fishing|boat|vessel|kw|sea|trawl(ing)?)(days|hours)|(days|hours)(fished|atsea)|(numberof|no|n)?(hooks|trips)|joursde(mer|peche)|diasdepesca",
              Quantity.EFFORT),
          phrase(
              "(catch(es)?|landings?|captur[ea]s?)(rates?|(per|par|por)(?!year|annum|cent).+)|rendement|rendimiento|bt|i\\d",
              Quantity.INDEX),
          phrase("catch(es)?per(year|annum)", Quantity.CATCH),
          phrase("obs(erved|ervations?)?|estimates?|mean", Quantity.VALUE),
          phrase("tonnes", Quantity.TONNES),
          phrase("stocksize", Quantity.BIOMASS),
          phrase(
              "(standard|std|st)(dev(iation)?|err(or)?)|coefficientofvariation|ecarttype",
              Quantity.ERROR),
          phrase(
              "(total)?allowable.*|(catch|landings?)limits?|(numberof|no|n)?(boats|vessels|samples|hauls|tows|stations|fishers)|n|numbers?|decade|row|unnamed\\d*",
              Quantity.ASIDE),
          phrase(
              "(mean|average|avg)(weight|wt|length).*|catchability|catchment.*|harvestrate|fishingpressure|q\\d\\d+|[bf]|chl(a|orophyll)?",
              Quantity.FOREIGN));

  /** From the word that decides most to the one that decides least. */
  private static final List<Map.Entry<Pattern, Quantity>> QUANTITIES =
      List.of(
          phrase(
              "tacs?|tacc|quotas?|cuotas?|acl|abc|ofl|advice|advised|prices?|prix|precio|revenue|eur|euros?|usd|dollars?|gbp|nok|dkk|notes?|notas?|comments?|commentaires?|comentarios?|remarks?|sources?|fuente",
              Quantity.ASIDE),
          phrase(
              "[bf]?[bf]?msy|[bf]lim|[bf]pa|btrigger|fbar|recruit\\w*|mortality|sst|temp|temperature|salinity|latitude|longitude|predicted|fitted|residuals?",
              Quantity.FOREIGN),
          phrase("cvs?|se|sd|stderr|stdev|error|sigma|logs[ed]|s[ed]log|variance", Quantity.ERROR),
          phrase("[cl]pue|index|indices?|surveys?|abundance|abondance|abundancia", Quantity.INDEX),
          phrase("effort|esfuerzo", Quantity.EFFORT),
          phrase("t?biomas(se?|a)|ssb|tsb", Quantity.BIOMASS),
          phrase("discard(s|ed)?|rejets?|descartes?", Quantity.DISCARDS),
          phrase("landings?|landed|debarquements?|desembarques?|desembarcos?", Quantity.LANDINGS),
          phrase(
              "catch(es)?|caught|ct|captur[ea]s?|prises?|harvest|yield|removals", Quantity.CATCH),
          phrase(
              "weights?|quantity|qty|amount|volumen?|tonnage|poids|quantite|peso|cantidad",
              Quantity.WEIGHT),
          phrase("values?|valeur|valor", Quantity.VALUE));

  /** Beside a quantity, or alone, these make it a bound or a share. In a name they mean nothing. */
  static final Pattern QUALIFIER =
      Pattern.compile(
          "low|lower|lo|high|upper|hi|min|max|lcl|ucl|lci|uci|ci|lwr|upr|percent|percentage|pct|share|proportion|ratio|rate|length|depth|lat|lon|id|code|description");

  static final Pattern FILLER =
      Pattern.compile(
          "official|reported|nominal(es?)?|annual|estimated?|est|observed|obs|ices|wg|live|round|mean|average|standardi[sz]ed|log|by|in|of|and|de|des|du|en|la|el|vif|vivo");

  static final Pattern TOTAL =
      Pattern.compile(
          "(sub)?total(es|e|s)?|totaux|tot|sum|all|combined|overall|grand|ensemble|tous|toutes|tod[oa]s|suma|somme");

  /** What may follow a word for a total, as in "All gears". */
  static final Pattern EVERYTHING =
      Pattern.compile(
          "species|stocks|fish(eries)?|gears?|fleets?|countries|nations|areas?|regions|sectors|ages|months|fishing|fishery|products|especes|especies|pays|paises|les|l[oa]s|zones|general");

  /** Gears and sectors, which part a stock's catch wherever they stand in a heading. */
  static final Pattern FLEET =
      Pattern.compile(
          "trawl(s|ers?)?|(long|hand)lin(es?|ers?)|lines?|gillnet(s|ters?)?|(drift|set)?nets?|(purse)?sein(es?|ers?)|pots?|traps?|creels?|dredges?|troll(ing)?|baitboats?|harpoon|jig(s|ging)?|hooks?|trammel"
              + "|commercial|recreational|amateur|sport|artisanal|industrial|subsistence|customary|bycatch|unreported|illegal|iuu|unallocated|fleets?|gears?"
              + "|chalut(s|iers?)?|palangr(es?|iers?)|filets?|senn(es?|eurs?)|casiers?|artisanale|industrielle|arrastre|cerco|enmalle|nasas?|artesanal|flota");

  /** These belong to a gear's name where one is there, as in "Bottom trawl". */
  static final Pattern OF_A_FLEET =
      Pattern.compile(
          "bottom|otter|beam|pair|midwater|purse|danish|long|hand|gill|drift|set|pole|rod|reel|fond");

  /** Headings that are parts only as a whole: months, quarters, sexes, and the codes of gears. */
  static final Pattern PART =
      Pattern.compile(
          "jan(uary|v(ier)?)?|feb(ruary|rero)?|mar(ch|s|zo)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember|tembre|tiembre)?|oct(ober|obre|ubre)?|nov(ember|embre|iembre)?|dec(ember|embre)?"
              + "|fev(r|rier)?|avr(il)?|mai|juin|juil(let)?|aout|ene(ro)?|abr(il)?|mayo|ju[nl]io|ago(sto)?|dic(iembre)?"
              + "|(q|qtr|quarter|trim(estre)?)[1-4]|[1-4](st|nd|rd|th)?(q|quarter)|(month|m|week|season|semester|half)\\d\\d?|spring|summer|autumn|fall|winter"
              + "|males?|females?|juveniles?|adults?|inshore|offshore|domestic|foreign|(small|large)scale|ll|ps|bb|gn|hl|otb|otm|tbb|gns|gtr|lls|fpo|drb");

  static final Pattern AGE = Pattern.compile("(age|edad|a|x)?\\d\\d?(plus)?|plusgroup");

  /** These go with whatever the other columns are. */
  static final Pattern REMAINDER =
      Pattern.compile(
          "(all)?(others?|autres?|otr[oa]s)(countries|gears?|fleets?|species)?|unknown|unspecified|nei|misc|rest");

  private Vocabulary() {}

  private static Map.Entry<Pattern, Quantity> phrase(String words, Quantity quantity) {
    return Map.entry(Pattern.compile(words), quantity);
  }

  static Optional<Quantity> ofPhrase(String key) {
    return first(PHRASES, List.of(key));
  }

  static Optional<Quantity> ofWords(List<String> words) {
    return first(QUANTITIES, words);
  }

  private static Optional<Quantity> first(
      List<Map.Entry<Pattern, Quantity>> known, List<String> words) {
    return known.stream()
        .filter(entry -> words.stream().anyMatch(entry.getKey().asMatchPredicate()))
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
