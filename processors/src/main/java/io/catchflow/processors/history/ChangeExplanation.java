package io.catchflow.processors.history;

import io.catchflow.processors.records.Findings;
import io.catchflow.schemas.CauseEffect;
import io.catchflow.schemas.CauseFit;
import io.catchflow.schemas.ChangeCause;
import io.catchflow.schemas.InputChange;
import io.catchflow.schemas.ListEntry;
import io.catchflow.schemas.StockAssessment;
import io.catchflow.schemas.StockStatus;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Why a stock's status is not as it was. The effects and the interaction add up to the change.
 *
 * @param effects what each cause does by itself
 * @param interaction what the causes do together beyond that; null if there is nothing to add up
 * @param medianInPreviousYear across years, today's estimate for the earlier status' year
 * @param detail all this in plain words
 */
public record ChangeExplanation(
    List<ChangeCause> causes,
    List<InputChange> inputs,
    List<CauseEffect> effects,
    @Nullable CauseEffect interaction,
    boolean acrossYears,
    @Nullable Double medianInPreviousYear,
    String detail) {

  /** For a change that has one cause and no values. */
  public static ChangeExplanation only(ChangeCause cause, String detail) {
    return new ChangeExplanation(List.of(cause), List.of(), List.of(), null, false, null, detail);
  }

  /** Explains the step from an earlier headline to a status. */
  public static ChangeExplanation of(
      HeadlineFigures before, StockStatus now, List<InputChange> inputs, List<CauseFit> fits) {
    HeadlineFigures after = HeadlineFigures.of(now);
    List<ChangeCause> causes = inputs.stream().map(InputChange::getCause).distinct().toList();
    Map<ChangeCause, HeadlineFigures> alone = new EnumMap<>(ChangeCause.class);
    fits.forEach(
        fit ->
            alone.put(
                fit.getCause(), new HeadlineFigures(null, fit.getMedian(), fit.getOverfished())));
    Set<ChangeCause> fixed = CauseFits.irreversible(inputs);
    int free = causes.size() - fixed.size();
    HeadlineFigures base =
        alone.getOrDefault(
            ChangeCause.NEW_METHOD_VERSION,
            fixed.isEmpty() ? before : free == 0 ? after : HeadlineFigures.NONE);
    List<CauseEffect> effects = new ArrayList<>();
    for (ChangeCause cause : causes) {
      if (!fixed.contains(cause)) {
        // The only cause that can be taken back made the present status by itself.
        effects.add(
            step(cause, base, alone.getOrDefault(cause, free == 1 ? after : HeadlineFigures.NONE)));
      } else if (fixed.size() == 1 || cause == ChangeCause.NEW_METHOD_VERSION) {
        effects.add(step(cause, before, base));
      } else {
        effects.add(new CauseEffect(cause, null, null));
      }
    }
    CauseEffect interaction =
        free < 2
            ? null
            : rest(
                base,
                after,
                effects.stream().filter(it -> !fixed.contains(it.getCause())).toList());
    boolean acrossYears =
        before.year() != null && after.year() != null && !before.year().equals(after.year());
    Double then = acrossYears ? medianIn(before.year(), now) : null;
    String detail =
        Sentences.ofCauses(inputs, effects, interaction)
            + (fixed.size() > 1 ? " " + Sentences.notApart(fixed) : "")
            + (acrossYears ? " " + Sentences.acrossYears(before, after, then) : "");
    return new ChangeExplanation(
        causes, inputs, effects, interaction, acrossYears, then, detail.strip());
  }

  /** The same, with one more cause that has no values, or one more sentence. */
  public ChangeExplanation and(@Nullable ChangeCause cause, String sentence) {
    return new ChangeExplanation(
        Stream.concat(causes.stream(), Stream.ofNullable(cause)).distinct().toList(),
        inputs,
        effects,
        interaction,
        acrossYears,
        medianInPreviousYear,
        (detail + " " + sentence).strip());
  }

  /** The same, with any change in the lists that the stock is on. They move no status. */
  public ChangeExplanation withLists(List<ListEntry> before, List<ListEntry> now) {
    Map<String, Map<String, Object>> from = places(before);
    Map<String, Map<String, Object>> to = places(now);
    Set<String> lists = new TreeSet<>(from.keySet());
    lists.addAll(to.keySet());
    List<InputChange> changes = new ArrayList<>();
    Map<String, Object> unlisted = Map.of("listed", false);
    for (String list : lists) {
      InputChange place =
          new InputChange(ChangeCause.NEW_LISTING, "lists", list, null, "", null, null);
      changes.addAll(
          InputDifference.differing(
              place, from.getOrDefault(list, unlisted), to.getOrDefault(list, unlisted)));
    }
    if (changes.isEmpty()) {
      return this;
    }
    ChangeExplanation more =
        and(ChangeCause.NEW_LISTING, Sentences.ofCause(ChangeCause.NEW_LISTING, changes));
    return new ChangeExplanation(
        more.causes,
        Stream.concat(inputs.stream(), changes.stream()).toList(),
        effects,
        interaction,
        acrossYears,
        medianInPreviousYear,
        more.detail);
  }

  private static Map<String, Map<String, Object>> places(List<ListEntry> entries) {
    Map<String, Map<String, Object>> places = new TreeMap<>();
    for (ListEntry entry : entries) {
      Map<String, Object> place = new LinkedHashMap<>(Map.of("listed", true));
      if (!entry.getGroup().isEmpty()) {
        place.put("group", entry.getGroup());
      }
      places.put(entry.getList(), place);
    }
    return places;
  }

  private static CauseEffect step(ChangeCause cause, HeadlineFigures from, HeadlineFigures to) {
    return new CauseEffect(
        cause, minus(to.median(), from.median()), minus(to.overfished(), from.overfished()));
  }

  private static CauseEffect rest(
      HeadlineFigures before, HeadlineFigures after, List<CauseEffect> effects) {
    CauseEffect whole = step(ChangeCause.OTHER, before, after);
    Double median = whole.getMedian();
    Double overfished = whole.getOverfished();
    for (CauseEffect effect : effects) {
      median = minus(median, effect.getMedian());
      overfished = minus(overfished, effect.getOverfished());
    }
    return new CauseEffect(ChangeCause.OTHER, median, overfished);
  }

  private static @Nullable Double minus(@Nullable Double one, @Nullable Double other) {
    return one == null || other == null ? null : one - other;
  }

  /** What an assessment of record states of the year, or else the headline method's estimate. */
  private static @Nullable Double medianIn(@Nullable Integer year, StockStatus status) {
    StockAssessment stated =
        year == null ? null : Findings.standing(status.getAssessments()).get(year);
    if (stated != null && stated.getBbmsy() != null) {
      return stated.getBbmsy();
    }
    return status.getEstimates().stream()
        .filter(result -> result.getMethod().equals(status.getMethod()))
        .flatMap(result -> result.getYears().stream())
        .filter(estimate -> Objects.equals(year, estimate.getYear()))
        .map(estimate -> estimate.getBbmsy().getQ50())
        .findAny()
        .orElse(null);
  }
}
