package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.RejectionCause;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** SOFIA-TAF's priors: a mean and CV of B/K, read as the window mean (1 ± 2 CV), held in (0, 1]. */
final class SofiaPriors implements Layout {
  private static final BigDecimal LOWEST = new BigDecimal("0.001");

  private record State(String prior, String heading, Column mean, Column cv) {}

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    if (!header.hasAll("stock") || !header.hasAny("initialstate", "terminalstate")) {
      return Optional.empty();
    }
    List<State> states =
        List.of(
            new State(
                "start",
                "initial_state",
                header.take("initialstate"),
                header.take("initialstatecv")),
            new State(
                "final",
                "terminal_state",
                header.take("terminalstate"),
                header.take("terminalstatecv")));
    List<Column> figures =
        states.stream().flatMap(state -> Stream.of(state.mean(), state.cv())).toList();
    return Optional.of(
        new Reading(
            "SOFIA-TAF's priors",
            InputKinds.PROFILES,
            Set.of(Reading.Trait.LAST),
            figures,
            new PriorRows(header.take("stock"), states, new HashSet<>())));
  }

  /** Holds the stocks that have a row of their own, which wins over the one for all. */
  private record PriorRows(Column stock, List<State> states, Set<String> named)
      implements Reading.Rows {
    @Override
    public void start(Statements out) throws BadInput {
      out.scan(row -> named.add(stock.of(row)));
    }

    @Override
    public void read(List<String> row, Statements out) throws BadInput {
      Map<String, String> priors = new HashMap<>();
      for (State state : states) {
        addWindow(state, row, out.mark(), priors);
      }
      List<String> stocks = List.of(stock.of(row));
      if (stock.of(row).equalsIgnoreCase(Figures.ALL)) {
        stocks = out.beside(Landing.class).stream().map(Landing::getStock).distinct().toList();
        if (stocks.isEmpty()) {
          throw new BadInput(
              RejectionCause.MISSING_FIELD,
              "priors for All need the table of catch with them; give both together");
        }
        stocks = stocks.stream().filter(id -> !named.contains(id)).toList();
        out.skip("priors for All, where every stock has its own");
      }
      for (String id : stocks) {
        Map<String, String> profile = new HashMap<>(priors);
        profile.put("stock", id);
        out.add(InputKinds.PROFILES, profile);
      }
    }

    private static void addWindow(
        State state, List<String> cells, DecimalMark mark, Map<String, String> priors)
        throws BadInput {
      String cvHeading = state.heading() + "_cv";
      Row row =
          new Row(
              Map.of(state.heading(), state.mean().of(cells), cvHeading, state.cv().of(cells)),
              mark);
      BigDecimal mean = row.decimal(state.heading());
      BigDecimal cv = row.decimal(cvHeading);
      if (mean == null) {
        return;
      } else if (cv == null || cv.signum() <= 0 || mean.signum() <= 0) {
        throw new BadInput(
            RejectionCause.BAD_VALUE,
            state.heading() + " and " + cvHeading + " must both be above zero");
      }
      BigDecimal reach = mean.multiply(cv.add(cv));
      BigDecimal min = mean.subtract(reach).max(LOWEST);
      BigDecimal max = mean.add(reach).min(BigDecimal.ONE);
      if (min.compareTo(max) >= 0) {
        throw new BadInput(
            RejectionCause.BAD_VALUE,
            state.heading() + " leaves no window between 0 and 1; it must be B/K, not B/Bmsy");
      }
      priors.put(state.prior() + "_min", mark.respell(Cells.text(min.doubleValue())));
      priors.put(state.prior() + "_max", mark.respell(Cells.text(max.doubleValue())));
    }
  }
}
