package io.catchflow.routes.folds;

import static io.catchflow.routes.folds.FoldDriver.SENT;
import static io.catchflow.routes.folds.FoldDriver.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.processors.cleaning.Facts;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A record that no figure includes is a rejection, until a later record of its fact comes. */
class LosingRecordsTest {

  private static final Instant LATER = SENT.plusSeconds(60);

  private final FoldDriver folds = new FoldDriver();

  @BeforeEach
  void announceARecipe() {
    folds.recipe(1);
  }

  @AfterEach
  void close() {
    folds.close();
  }

  private void land(String rest, int partition, Instant at) {
    folds.send("landings", "{'stock':'cod','year':2020,%s}".formatted(rest), partition, at);
  }

  private double tonnes() {
    return folds.flush().get(0).getInput().getLandings().get(0).getTonnes();
  }

  @Test
  void twoFiguresOfOneMillisecondAreInOrderWithinAPartition() {
    land("'tonnes':9", 0, SENT);
    land("'tonnes':1", 0, SENT);

    assertThat(tonnes()).isEqualTo(1);
    assertThat(folds.openRejections()).isEmpty();
  }

  @Test
  void inTwoPartitionsTheyConflictUntilOneIsSentAgain() {
    land("'tonnes':9", 0, SENT);
    land("'tonnes':1", 1, SENT);

    assertThat(folds.openRejections())
        .extracting(
            Rejection::getCause, Rejection::getSource, Rejection::getStock, Rejection::getYear)
        .containsExactly(tuple(RejectionCause.CONFLICT, "landings/0", "cod", 2020));

    land("'tonnes':9", 1, LATER);

    assertThat(tonnes()).isEqualTo(9);
    assertThat(folds.openRejections()).isEmpty();
  }

  @Test
  void soDoTwoFiguresOfOneDateThoughNotTwoThatDifferOnlyInTheirFlags() {
    land("'tonnes':9,'revisedAt':'2021-06-01','flags':'preliminary'", 0, SENT);
    land("'tonnes':9,'revisedAt':'2021-06-01'", 0, LATER);

    assertThat(folds.flush().get(0).getInput().getFlags()).isEmpty();
    assertThat(folds.openRejections()).isEmpty();

    land("'tonnes':1,'revisedAt':'2021-06-01'", 0, LATER.plusSeconds(1));

    assertThat(folds.openRejections())
        .extracting(Rejection::getReason)
        .singleElement()
        .asString()
        .contains("tonnes '1' is not applied", "tonnes '9' stands", "the same revisedAt");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCorrectionDatedBeforeAnUndatedOriginalIsShownWhicheverIsReadFirst(boolean inOrder) {
    Runnable original = () -> land("'tonnes':9", 0, SENT.plusSeconds(30));
    Runnable correction = () -> land("'tonnes':1,'revisedAt':'2025-01-01'", 1, LATER);
    (inOrder ? List.of(original, correction, original) : List.of(correction, original, correction))
        .forEach(Runnable::run);

    assertThat(tonnes()).isEqualTo(9);
    assertThat(folds.openRejections())
        .extracting(Rejection::getCause, Rejection::getSource)
        .containsExactly(tuple(RejectionCause.SUPERSEDED, "landings/1"));

    land("'tonnes':1", 1, LATER.plusSeconds(1));

    assertThat(tonnes()).isEqualTo(1);
    assertThat(folds.openRejections()).isEmpty();
  }

  @Test
  void aFigureThatWasRevisedIsNoRejectionThoughItIsReadAgain() {
    land("'tonnes':9", 0, SENT);
    land("'tonnes':1", 1, LATER);
    land("'tonnes':9", 0, SENT);

    assertThat(tonnes()).isEqualTo(1);
    assertThat(folds.openRejections()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "profiles | 'stock':'cod','tmax'",
        "species | 'code':'COD','tmax'",
        "areas | 'area':'27','area_km2'",
        "primary-production | 'area':'27','year':2020,'carbon_g_m2'",
        "series | 'stock':'cod','index':'s','kind':'relative','year':2020.5,'value'",
        "assessments | 'stock':'cod','year':2020,'source':'WG','bbmsy'"
      })
  void everyKindIsWatchedAlike(String kind, String cells) {
    folds.send(kind, "{" + cells + ":2}", 0, SENT);
    folds.send(kind, "{" + cells + ":3,'revisedAt':'2021-01-01'}", 0, LATER);

    assertThat(folds.openRejections()).hasSize(1);

    folds.send(kind, "{" + cells + ":'x'}", 0, LATER.plusSeconds(1));
    assertThat(folds.openRejections()).hasSize(2);

    folds.send(kind, "{" + cells + ":3}", 0, LATER.plusSeconds(2));

    assertThat(folds.openRejections()).isEmpty();
  }

  @Test
  void aBadRecordNamesItsSubjectAndIsSettledByThatFactAlone() {
    land("'tonnes':-4,'reporter':'DK'", 0, SENT);
    folds.send("landings", "{'stock':'cod','year':'2O21','tonnes':4}");
    land("'tonnes':4,'reporter':'NO'", 0, LATER);
    land("'tonnes':4,'reporter':'DK'", 0, SENT.minusSeconds(1));

    assertThat(folds.openRejections())
        .extracting(Rejection::getStock, Rejection::getYear)
        .containsExactly(tuple("cod", 2020), tuple("cod", null));

    land("'tonnes':4,'reporter':'DK'", 1, LATER);
    // Read after its mending, as from a partition that is behind.
    land("'tonnes':-5,'reporter':'DK'", 2, SENT);

    assertThat(folds.openRejections())
        .extracting(Rejection::getCause)
        .containsExactly(RejectionCause.IMPOSSIBLE_YEAR);
  }

  @Test
  void aDateInTheFutureIsRefused() {
    land("'tonnes':9,'revisedAt':'2099-01-01'", 0, SENT);
    land("'tonnes':9", 0, Instant.parse("2099-01-01T00:00:00Z"));
    assertThat(folds.openRejections())
        .hasSize(2)
        .allMatch(rejection -> rejection.getReason().contains("is in the future"));

    land("'tonnes':1", 0, LATER.plusSeconds(1));

    assertThat(tonnes()).isEqualTo(1);
  }

  @Test
  void oneThatAnEarlierReleaseStoredYieldsToAnyCorrection() {
    Instant future = Instant.parse("2099-01-01T00:00:00Z");
    Landing stored =
        Landing.newBuilder()
            .setStock("cod")
            .setYear(2020)
            .setTonnes(9.0)
            .setRevisedAt(future)
            .build();
    folds.write(
        TOPICS.facts(),
        "cod",
        Facts.of(InputKinds.LANDINGS.identity(stored), stored, future, 0, SENT));
    assertThat(tonnes()).isEqualTo(9);

    // The figure that it corrected, as when its file is loaded again.
    land("'tonnes':5", 0, SENT.minusSeconds(1));
    assertThat(folds.openRejections())
        .singleElement()
        .matches(it -> it.getReason().contains("2099-01-01T00:00:00Z, is in the future"));

    land("'tonnes':1", 0, LATER);

    assertThat(tonnes()).isEqualTo(1);
    assertThat(folds.openRejections()).isEmpty();
  }
}
