package io.catchflow.checks.ecosystems;

import io.catchflow.models.taxa.Node;
import io.catchflow.models.taxa.Taxon;
import io.catchflow.models.taxa.TaxonRule;
import io.catchflow.models.taxa.TrophicPlace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** How well the taxon rule places species that it did not learn from. */
final class RuleAgreement {
  /** What a user's files say of a species. */
  enum Known {
    ASFIS("ASFIS"),
    TRAITS("ASFIS, habitat and length"),
    FUNCTIONAL_GROUP("name and functional group");

    private final String words;

    Known(String words) {
      this.words = words;
    }

    Taxon of(Taxon all) {
      String name = all.name();
      return switch (this) {
        case ASFIS -> new Taxon(name, "", null, all.isscaap(), all.order(), all.family(), "", null);
        case TRAITS ->
            new Taxon(
                name,
                "",
                null,
                all.isscaap(),
                all.order(),
                all.family(),
                all.habitat(),
                all.lengthCm());
        case FUNCTIONAL_GROUP -> new Taxon(name, all.functionalGroup(), null, 0, "", "", "", null);
      };
    }
  }

  private record Trial(KnownSpecies species, TrophicPlace placed) {}

  private RuleAgreement() {}

  /** The rows of a Markdown table: each kind of input, with a species and a genus left out. */
  static List<String> table(List<KnownSpecies> all) {
    List<String> rows = new ArrayList<>();
    rows.addAll(leavingOut("the species", Taxon::name, all));
    rows.addAll(leavingOut("its genus", Taxon::genus, all));
    return rows;
  }

  private static List<String> leavingOut(
      String what, Function<Taxon, String> fold, List<KnownSpecies> all) {
    Map<String, TaxonRule> rules = new HashMap<>();
    Function<String, TaxonRule> without =
        held ->
            new TaxonRule(
                TaxonLearning.learn(
                    all.stream().filter(it -> !fold.apply(it.taxon()).equals(held)).toList()));
    List<String> rows = new ArrayList<>();
    for (Known known : Known.values()) {
      List<Trial> trials = new ArrayList<>();
      for (KnownSpecies species : all) {
        if (species.taxon().isscaap() != 0) {
          TaxonRule rule = rules.computeIfAbsent(fold.apply(species.taxon()), without);
          trials.add(new Trial(species, rule.place(known.of(species.taxon()))));
        }
      }
      rows.add(
          String.format(
              Locale.ROOT,
              "| %s | %s | %.0f%% | %.0f%% | %.2f |",
              known.words,
              what,
              byTonnes(trials, it -> it.placed().node() == it.species().node() ? 100 : 0),
              byTonnes(
                  trials, it -> joint(it.placed().node()) == joint(it.species().node()) ? 100 : 0),
              byTonnes(trials, RuleAgreement::levelError)));
    }
    return rows;
  }

  private static double levelError(Trial trial) {
    return Math.abs(
        Objects.requireNonNull(trial.placed().trophicLevel()) - trial.species().level());
  }

  /** Benthivores and piscivores share a ratio. */
  private static @Nullable Node joint(@Nullable Node node) {
    return node == Node.BENTHIVORE ? Node.PISCIVORE : node;
  }

  private static double byTonnes(List<Trial> trials, ToDoubleFunction<Trial> value) {
    return trials.stream().mapToDouble(it -> it.species().tonnes() * value.applyAsDouble(it)).sum()
        / trials.stream().mapToDouble(it -> it.species().tonnes()).sum();
  }
}
