package io.catchflow.processors.history;

import static io.catchflow.schemas.ChangeCause.NEW_METHOD_VERSION;
import static io.catchflow.schemas.ChangeCause.NEW_SETTINGS;
import static io.catchflow.schemas.ChangeCause.NEW_STOCK;
import static io.catchflow.schemas.ChangeCause.NEW_YEAR;
import static io.catchflow.schemas.ChangeCause.OTHER;
import static io.catchflow.schemas.ChangeCause.REMOVED;
import static io.catchflow.schemas.ChangeCause.REVISED_LANDINGS;
import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.HistoryMark;
import io.catchflow.schemas.Provenance;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StatusClass;
import io.catchflow.schemas.StatusRevision;
import io.catchflow.schemas.StockStatus;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoriesTest {
  /** Landings from 2000, fitted up to the given year. */
  private static StockStatus.Builder stock(int fitted, double... tonnes) {
    return StockStatus.newBuilder()
        .setRevision(1)
        .setYear(fitted)
        .setLandings(
            IntStream.range(0, tonnes.length)
                .mapToObj(
                    i -> AnnualCatch.newBuilder().setYear(2000 + i).setTonnes(tonnes[i]).build())
                .toList());
  }

  private static StockStatus.Builder with(Recipe.Builder recipe) {
    return stock(2000, 1).setProvenance(Provenance.newBuilder().setRecipe(recipe.build()).build());
  }

  private static Causes causes(StockStatus.Builder before, StockStatus.Builder after) {
    return Causes.between(FitInputs.of(before.build()), FitInputs.of(after.build()));
  }

  @Test
  void aNewYearAndACorrectionAreToldApart() {
    Causes both = causes(stock(2001, 1, 2), stock(2002, 9, 2, 3));

    assertThat(both.codes()).containsExactly(NEW_YEAR, REVISED_LANDINGS);
    assertThat(both.detail()).isEqualTo("New landings for 2002. Landings revised for 2000.");
  }

  @Test
  void aProvisionalYearThatFillsUpIsNewAndOneThatIsWithdrawnIsRevised() {
    assertThat(causes(stock(2000, 5, 1), stock(2001, 5, 6)).codes()).containsExactly(NEW_YEAR);
    assertThat(causes(stock(2000, 5, 1), stock(2001, 5, 1)).detail())
        .isEqualTo("2001 is no longer provisional.");
    assertThat(causes(stock(2000, 5, 1), stock(2000, 5)).codes()).containsExactly(REVISED_LANDINGS);
    assertThat(causes(stock(2001, 5, 1), stock(2001, 5, 1)).codes()).isEmpty();
    assertThat(Causes.between(FitInputs.of(stock(2000, 1).build()), null).codes())
        .containsExactly(REMOVED);
  }

  @Test
  void aModelIsAVersionAndASeedIsASetting() {
    StockStatus.Builder before = with(Recipe.newBuilder().setModel("a"));

    assertThat(causes(before, with(Recipe.newBuilder().setModel("b"))).codes())
        .containsExactly(NEW_METHOD_VERSION);
    assertThat(causes(before, with(Recipe.newBuilder().setModel("a").setSeed(2))).codes())
        .containsExactly(NEW_SETTINGS);
  }

  @Test
  void theLastThirtyRevisionsAreKeptAndARepeatAddsNone() {
    HistoryMark mark = Histories.extend(null, stock(2000, 0).build()).orElseThrow();
    assertThat(mark.getHistory().getRevisions().get(0).getCauses()).containsExactly(NEW_STOCK);
    for (int revision = 2; revision <= 40; revision++) {
      StatusClass status = revision == 40 ? StatusClass.OVERFISHED : StatusClass.UNDERFISHED;
      mark =
          Histories.extend(
                  mark, stock(2000, revision).setRevision(revision).setStatus(status).build())
              .orElseThrow();
    }

    assertThat(mark.getHistory().getRevisions())
        .extracting(StatusRevision::getRevision)
        .hasSize(30)
        .startsWith(40L)
        .endsWith(11L);
    assertThat(mark.getHistory().getRevisions().get(0).getPreviousStatus())
        .isEqualTo(StatusClass.UNDERFISHED);
    assertThat(Histories.extend(mark, stock(2000, 1).setRevision(40).build())).isEmpty();
  }

  @Test
  void aStockFirstSeenAtALaterRevisionIsNotCalledNew() {
    HistoryMark mark = Histories.extend(null, stock(2000, 1).setRevision(7).build()).orElseThrow();

    assertThat(mark.getHistory().getRevisions().get(0).getCauses()).containsExactly(OTHER);
  }
}
