package io.catchflow.models.ensemble;

import io.catchflow.models.panel.Mprm;
import io.catchflow.models.status.Basis;
import io.catchflow.models.status.Basis.Evidence;
import io.catchflow.models.status.Caveat;
import io.catchflow.models.status.FitContext;
import io.catchflow.models.status.MethodOption;
import io.catchflow.models.status.Outcome;
import io.catchflow.models.status.Outcome.Estimate;
import io.catchflow.models.status.Outcome.NoEstimate;
import io.catchflow.models.status.Outcome.Reason;
import io.catchflow.models.status.StatusMethod;
import io.catchflow.models.status.YearStatus;
import io.catchflow.models.stock.Assessment;
import io.catchflow.models.stock.CatchSeries;
import io.catchflow.models.stock.Stock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The default headline: a distribution of B/Bmsy learned from assessed stocks, whose intervals are
 * the errors that it made on stocks that it had not seen.
 *
 * <p>Each year's status comes from the {@link CatchModel}, on the catch up to that year. The
 * members move the last year's by their {@link MemberWeight}; they see the whole series, so their
 * earlier years are hindsight of a kind that the weights were not fitted to. Where there is an
 * assessment, {@link CarryForward} starts from that. Where there is an index or a biomass series,
 * the {@link SeriesModel} takes over, with the production model as the one member. A model may hold
 * a {@link Superensemble}, which then answers for the stocks that have catch alone.
 */
public final class Ensemble implements StatusMethod {
  private final StatusModel model;
  private final Members members;
  private final Mprm mprm;

  public Ensemble(StatusModel model, Members members) {
    this.model = model;
    this.members = members;
    this.mprm = new Mprm(model.panel());
  }

  /** The model's {@code mprm}. Whoever asks for this very instance shares the ensemble's fit. */
  public Mprm mprm() {
    return mprm;
  }

  @Override
  public String name() {
    return "ensemble";
  }

  @Override
  public String version() {
    return "2";
  }

  @Override
  public List<MethodOption> options() {
    return List.of();
  }

  @Override
  public Outcome estimate(Stock stock, FitContext context) {
    CatchSeries catches = stock.catches();
    int enough = StockYear.firstWithEnoughCatch(catches);
    int last = catches.lastYear();
    Optional<Assessment> assessment = CarryForward.choose(stock, last);
    Optional<Abundance> abundance = Abundance.of(stock.indices(), last);
    if (catches.length() == 0 || (enough > last && assessment.isEmpty() && abundance.isEmpty())) {
      return new NoEstimate(
          Reason.TOO_SHORT,
          "Years with a catch above zero: %s, of the %s needed. Add earlier years, an index or a past assessment."
              .formatted(catches.yearsAboveZero(), StockYear.MIN_YEARS_ABOVE_ZERO));
    }
    if (model.superensemble != null && assessment.isEmpty() && abundance.isEmpty()) {
      return model.superensemble.estimate(stock, members.all(mprm), context);
    }
    List<Factor.Level> levels = Factor.levels(stock);
    List<YearStatus> years = new ArrayList<>();
    for (int year = catches.firstYear(); year < last; year++) {
      Optional<Assessment> then = CarryForward.choose(stock, year);
      Optional<Abundance> seen = Abundance.of(stock.indices(), year);
      if (year >= enough || then.isPresent() || seen.isPresent()) {
        StockYear past = StockYear.of(stock, levels, year);
        years.add(earlier(past, seen, then).status(year, context.limits()));
      }
    }

    StockYear now = StockYear.of(stock, levels, last);
    Answer answer =
        abundance
            .map(seen -> fromSeries(stock, now, seen, assessment, context))
            .orElseGet(() -> fromCatch(stock, now, assessment, context));
    years.add(answer.headline().status(last, context.limits()));
    List<Basis.Member> consulted = answer.basis().members();
    List<Caveat> caveats =
        new ArrayList<>(
            Warnings.of(
                stock,
                Warnings.differences(stock, now, model.catchModel),
                consulted,
                context.limits()));
    caveats.addAll(SeriesWarnings.of(stock, abundance, consulted));
    return new Estimate(
        years,
        Map.of(),
        List.of(),
        Map.of(
            "catch_only_bbmsy",
            StrictMath.exp(answer.catchOnly().median),
            "training_stocks",
            (double) model.stocks),
        caveats,
        answer.basis());
  }

  /** The last year's status, what catch alone would give, and what the status rests on. */
  private record Answer(Forecast headline, Forecast catchOnly, Basis basis) {}

  private Forecast earlier(
      StockYear year, Optional<Abundance> abundance, Optional<Assessment> assessment) {
    Forecast catchOnly = model.catchModel.forecast(year);
    return abundance
        .map(seen -> new SeriesCase(seen, year, catchOnly))
        .map(seen -> anchored(assessment, seen, model.series().forecast(seen)))
        .orElseGet(() -> carried(assessment, year, catchOnly));
  }

  private Answer fromCatch(
      Stock stock, StockYear now, Optional<Assessment> assessment, FitContext context) {
    List<Basis.Member> consulted = consult(stock, context);
    Forecast alone = model.catchModel.forecast(now);
    Forecast catchOnly = withMembers(alone, consulted);
    Forecast headline = carried(assessment, now, catchOnly);
    String explanation =
        assessment
            .map(a -> Explanation.ofAssessment(a, now.shape(), headline, catchOnly))
            .orElseGet(() -> Explanation.ofCatch(model, now, catchOnly.median - alone.median));
    Evidence evidence = assessment.isPresent() ? Evidence.PAST_ASSESSMENT : Evidence.CATCH_ONLY;
    return new Answer(headline, catchOnly, new Basis(evidence, explanation, consulted));
  }

  private Answer fromSeries(
      Stock stock,
      StockYear now,
      Abundance abundance,
      Optional<Assessment> assessment,
      FitContext context) {
    SeriesCase seen = new SeriesCase(abundance, now, model.catchModel.forecast(now));
    Forecast forecast = model.series().forecast(seen);
    List<Basis.Member> consulted = new ArrayList<>();
    StatusMethod production = members.production();
    if (production != null) {
      Outcome outcome = context.outcomeOrFailure(production, stock);
      double weight = 0;
      if (outcome instanceof Estimate fit) {
        weight = model.series().weight(forecast, fit);
        forecast = model.series().pulled(forecast, fit);
      }
      consulted.add(new Basis.Member(production.name(), outcome, weight));
    }
    Forecast headline = anchored(assessment, seen, forecast);
    String explanation = Explanation.ofSeries(seen, consulted, assessment, headline);
    return new Answer(
        headline, seen.catchOnly(), new Basis(abundance.evidence, explanation, consulted));
  }

  private Forecast anchored(Optional<Assessment> assessment, SeriesCase seen, Forecast forecast) {
    return assessment
        .map(a -> model.series().anchored(forecast, a, seen, model.carry))
        .orElse(forecast);
  }

  private List<Basis.Member> consult(Stock stock, FitContext context) {
    return members.consulted(mprm, context).stream()
        .map(
            m ->
                new Basis.Member(
                    m.name(), context.outcomeOrFailure(m, stock), weightOf(m.name()).weight()))
        .toList();
  }

  private Forecast withMembers(Forecast alone, List<Basis.Member> consulted) {
    Forecast forecast = alone;
    for (Basis.Member member : consulted) {
      if (member.outcome() instanceof Estimate estimate) {
        MemberWeight weight = weightOf(member.method());
        forecast =
            forecast.moved(
                weight.shift(MemberWeight.logMedian(estimate), forecast.median), weight.stretch());
      }
    }
    return forecast;
  }

  private MemberWeight weightOf(String member) {
    return model.members.getOrDefault(member, MemberWeight.NONE);
  }

  private Forecast carried(Optional<Assessment> assessment, StockYear year, Forecast catchOnly) {
    return assessment.map(a -> model.carry.forecast(a, year, catchOnly)).orElse(catchOnly);
  }
}
