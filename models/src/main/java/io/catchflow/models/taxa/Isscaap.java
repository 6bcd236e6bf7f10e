package io.catchflow.models.taxa;

import java.util.List;
import java.util.regex.Pattern;

/** FAO's groups of species, and the few that a name shows without a species list. */
public final class Isscaap {
  static final int TUNAS = 36;
  static final int UNIDENTIFIED_FISH = 39;
  static final int KRILL = 46;

  private static final int OTHER_INVERTEBRATES = 77;

  private static final Pattern JELLYFISH =
      Pattern.compile(
          "jelly|scyphozoa|rhizostom|semaeostom|rhopilema|catostyl|stomoloph|ulmarid|pelagiid|salpid");

  /** The genera of group 36 that keep to the coasts, and the names that lump them with others. */
  private static final Pattern COASTAL_TUNAS =
      Pattern.compile(
          "^(scomberomorus|euthynnus|auxis|sarda|orcynopsis|cybiosarda|gymnosarda|grammatorcynus"
              + "|thunnus (tonggol|atlanticus)|scombr(iformes|oidei|idae))\\b");

  private record Named(int group, Pattern names) {
    Named(int group, String names) {
      this(group, Pattern.compile(names));
    }
  }

  /** The first that matches a name or an order decides. */
  private static final List<Named> LARGER_TAXA =
      List.of(
          new Named(57, "cephalopod|teuthida|octopod|sepii|loligin|ommastreph"),
          new Named(KRILL, "euphausi"),
          new Named(45, "natantia|caridea|dendrobranchiata"),
          new Named(47, "crustacea|decapoda|brachyura|anomura|reptantia|stomatopoda"),
          new Named(58, "mollusc|bivalvia|gastropoda"),
          new Named(OTHER_INVERTEBRATES, "invertebra|echino(derm|idea)|holothur|scyphozoa"),
          new Named(TUNAS, "thunnini|istiophor|xiphii"),
          new Named(35, "clupe(iformes|oidei)"),
          new Named(31, "pleuronectiformes"),
          new Named(32, "gadiformes"),
          new Named(38, "elasmobranchii|chondrichthyes|rajiformes|selachimorpha|batoidea"),
          new Named(UNIDENTIFIED_FISH, "iformes|actinopterygii|osteichthyes|pisces|fishes"));

  private Isscaap() {}

  public static boolean isFish(int group) {
    return group > 0 && group < 40;
  }

  static boolean isMammal(int group) {
    return group / 10 == 6;
  }

  static boolean isPlant(int group) {
    return group / 10 == 9;
  }

  static boolean isJellyfish(Taxon taxon) {
    String names = String.join(" ", taxon.name(), taxon.family(), taxon.order());
    return JELLYFISH.matcher(names + " " + taxon.functionalGroup()).find();
  }

  /** Whether a member of group 36 is a tuna or billfish of the open ocean. */
  static boolean isOceanic(Taxon tuna) {
    return !COASTAL_TUNAS.matcher(tuna.name()).find()
        && !tuna.habitat().contains("neritic")
        && !tuna.habitat().contains("reef");
  }

  /** The group that the name of a larger taxon or else the habitat suggests; zero if none does. */
  static int suggestedBy(Taxon taxon) {
    String names = taxon.name() + " " + taxon.order();
    for (Named larger : LARGER_TAXA) {
      if (larger.names().matcher(names).find()) {
        return larger.group();
      }
    }
    if (taxon.habitat().matches("benthic|sessile")) {
      return OTHER_INVERTEBRATES;
    }
    return taxon.habitat().matches(".*(pelagic|demersal|reef).*") ? UNIDENTIFIED_FISH : 0;
  }
}
