package io.catchflow.processors.series;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.Limits;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.Flag;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.Observation;
import io.catchflow.schemas.RecordStatus;
import io.catchflow.schemas.SeriesPoint;
import io.catchflow.schemas.Species;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockProfile;
import io.catchflow.schemas.Traits;
import io.catchflow.schemas.internal.StockInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a stock's standing records and the catalogue together into what is fitted. */
public final class StockAssembler {
  /** FAO's "not elsewhere included", a genus of unnamed species, and NOAA's mark for a group. */
  private static final Pattern LUMPED = Pattern.compile("(?iU)\\b(nei|n\\.e\\.i|spp)\\b| \\*\\*$");

  private static final StockProfile NO_PROFILE = StockProfile.newBuilder().build();
  private static final Species NO_SPECIES = Species.newBuilder().build();

  private StockAssembler() {}

  /**
   * Assembles one stock.
   *
   * @param records the latest revision of each of the stock's facts, as {@link Revisions#values}
   *     gives them
   */
  public static StockInput assemble(String stock, List<?> records, Catalogue catalogue) {
    List<Landing> landings =
        ofType(records, Landing.class)
            .filter(l -> l.getStatus() != RecordStatus.WITHDRAWN)
            .toList();
    StockProfile profile =
        ofType(records, StockProfile.class)
            .filter(p -> p.getStatus() != RecordStatus.WITHDRAWN)
            .findAny()
            .orElse(NO_PROFILE);
    String speciesText = either(profile.getSpecies(), newest(landings, Landing::getSpecies));
    String area = either(profile.getArea(), newest(landings, Landing::getArea));
    List<Species> matches =
        speciesText == null ? catalogue.namedBy(stock) : catalogue.species(speciesText);
    Species species = matches.size() == 1 ? matches.get(0) : NO_SPECIES;

    CatchHistory history = new CatchHistory(landings);
    List<AnnualCatch> annual = history.annual();
    List<Flag> flags = new ArrayList<>(CatchFlags.of(history, annual));
    if (Stream.of(stock, profile.getName(), speciesText, species.getName(), species.getSpecies())
        .anyMatch(text -> text != null && LUMPED.matcher(text).find())) {
      String message = "This item lumps several species (nei or spp), so it is not one stock.";
      flags.add(new Flag("lumped_item", message, List.of()));
    }
    if (matches.size() > 1) {
      String message = "Several species have this name, so none's traits are used. Give its code.";
      flags.add(new Flag("ambiguous_species", message, List.of()));
    }
    String country = Countries.code(profile.getCountry());
    if (country == null && profile.getCountry() != null) {
      String message =
          "The country %s is not used. Give its ISO 3166 alpha-3 code, such as NOR."
              .formatted(BadInput.quote(profile.getCountry()));
      flags.add(new Flag("unknown_country", message, List.of()));
    }
    List<Observation> observed =
        ofType(records, Observation.class)
            .filter(o -> o.getStatus() == RecordStatus.REPORTED)
            .toList();
    if (observed.size() > Limits.OBSERVATIONS) {
      String message =
          "The stock has over %s observations, so none is used. Withdraw some, or give one a year for each index."
              .formatted(Limits.OBSERVATIONS);
      flags.add(new Flag("too_many_observations", message, List.of()));
      observed = List.of();
    }
    Observations observations = new Observations(observed);
    List<SeriesPoint> series = observations.points();
    flags.addAll(observations.flags());
    flags.addAll(SeriesFlags.of(series, annual));
    List<StockAssessment> assessments =
        StatedAssessments.of(ofType(records, StockAssessment.class), flags);
    return Oversize.cut(
        new StockInput(
            either(profile.getName(), species.getName()),
            either(species.getSpecies(), speciesText),
            area,
            catalogue.areaName(area),
            overlay(profile.getTraits(), species.getTraits()),
            new TreeMap<>(profile.getPriors()),
            annual,
            flags,
            series,
            assessments,
            country));
  }

  /** The stock's places on reference lists, by list and without their dates. */
  public static List<ListEntry> lists(List<?> records) {
    return ofType(records, ListEntry.class)
        .filter(entry -> entry.getStatus() == RecordStatus.REPORTED)
        .map(entry -> ListEntry.newBuilder(entry).setRevisedAt(null).build())
        .sorted(Comparator.comparing(ListEntry::getList))
        .toList();
  }

  private static <T> Stream<T> ofType(List<?> records, Class<T> type) {
    return records.stream().filter(type::isInstance).map(type::cast);
  }

  private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
    return first != null ? first : second;
  }

  /** The field as the newest year gives it; if its reporters differ, the last in text order. */
  private static @Nullable String newest(
      List<Landing> landings, Function<Landing, @Nullable String> field) {
    return landings.stream()
        .filter(landing -> field.apply(landing) != null)
        .max(
            Comparator.comparingInt(Landing::getYear)
                .thenComparing(landing -> Objects.requireNonNull(field.apply(landing))))
        .map(field)
        .orElse(null);
  }

  private static Traits overlay(Traits own, Traits inherited) {
    Traits traits = new Traits();
    for (int field = 0; field < traits.getSchema().getFields().size(); field++) {
      traits.put(field, either(own.get(field), inherited.get(field)));
    }
    return traits;
  }
}
