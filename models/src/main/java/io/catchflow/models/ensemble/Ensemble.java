package io.catchflow.models.ensemble;

import io.catchflow.models.panel.Mprm;
import io.catchflow.models.status.Basis;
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
 * assessment, {@link CarryForward} starts from that.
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
    return "1";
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
    if (catches.length() == 0 || (enough > last && assessment.isEmpty())) {
      return new NoEstimate(
          Reason.TOO_SHORT,
          "Years with a catch above zero: %s, of the %s needed. Add earlier years, or a past assessment."
              .formatted(catches.yearsAboveZero(), StockYear.MIN_YEARS_ABOVE_ZERO));
    }
    List<Factor.Level> levels = Factor.levels(stock);
    List<YearStatus> years = new ArrayList<>();
    for (int year = catches.firstYear(); year < last; year++) {
      Optional<Assessment> then = CarryForward.choose(stock, year);
      if (year >= enough || then.isPresent()) {
        StockYear past = StockYear.of(stock, levels, year);
        years.add(
            carried(then, past, model.catchModel.forecast(past)).status(year, context.limits()));
      }
    }

    StockYear now = StockYear.of(stock, levels, last);
    List<Basis.Member> consulted = consult(stock, context);
    Forecast alone = model.catchModel.forecast(now);
    Forecast catchOnly = withMembers(alone, consulted);
    Forecast headline = carried(assessment, now, catchOnly);
    years.add(headline.status(last, context.limits()));
    String explanation =
        assessment
            .map(a -> Explanation.ofAssessment(a, now.shape(), headline, catchOnly))
            .orElseGet(() -> Explanation.ofCatch(model, now, catchOnly.median - alone.median));
    return new Estimate(
        years,
        Map.of(),
        List.of(),
        Map.of(
            "catch_only_bbmsy",
            StrictMath.exp(catchOnly.median),
            "training_stocks",
            (double) model.stocks),
        Warnings.of(stock, now, model.catchModel, consulted, context.limits()),
        new Basis(
            assessment.isPresent() ? Basis.Evidence.PAST_ASSESSMENT : Basis.Evidence.CATCH_ONLY,
            explanation,
            consulted));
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
