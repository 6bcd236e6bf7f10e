package io.catchflow.checks.faults;

import static io.catchflow.schemas.StatusClass.OVERFISHED;
import static io.catchflow.schemas.StatusClass.UNASSESSED;
import static io.catchflow.schemas.StatusClass.UNDERFISHED;
import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.checks.faults.Checks.Change;
import io.catchflow.checks.faults.Checks.Seen;
import io.catchflow.schemas.StockStatus;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Each check of the fault suite passes what is right, and fails what is wrong. */
class ChecksTest {
  private static final Change FIRST = new Change("cod", 1, UNASSESSED, OVERFISHED);
  private static final Change SECOND = new Change("cod", 3, OVERFISHED, UNDERFISHED);

  private static List<String> announcing(Change... changes) {
    StockStatus.Builder cod = StockStatus.newBuilder().setStock("cod");
    return Checks.everyChangeOnce(
        List.of(
            cod.setRevision(1).setStatus(OVERFISHED).build(),
            cod.setRevision(2).build(),
            cod.setRevision(3).setStatus(UNDERFISHED).build(),
            cod.build()),
        List.of(changes));
  }

  @Test
  void anExportThatDiffersIsMissingOrIsExtraFails() {
    Map<String, String> expected = Map.of("a.csv", "1.0", "b.csv", "2");

    assertThat(Checks.sameExports(expected, Map.of("b.csv", "2", "a.csv", "1.0"))).isEmpty();
    assertThat(Checks.sameExports(expected, Map.of("a.csv", "1.1", "c.csv", ""))).hasSize(3);
  }

  @Test
  void aRevisionMayRepeatOrSkipButNotFall() {
    Seen one = new Seen("status", "cod", 1);
    Seen three = new Seen("status", "cod", 3);
    Seen otherStock = new Seen("status", "ling", 1);
    Seen otherTopic = new Seen("fits", "cod", 2);

    assertThat(Checks.revisionsNeverFall(List.of(one, three, three, otherStock, otherTopic)))
        .isEmpty();
    assertThat(Checks.revisionsNeverFall(List.of(three, one, three))).hasSize(1);
  }

  @Test
  void aChangeThatIsMissingRepeatedOutOfOrderOrMadeUpFails() {
    assertThat(announcing(FIRST, SECOND)).isEmpty();

    assertThat(announcing(FIRST)).hasSize(1);
    assertThat(announcing()).hasSize(1);
    assertThat(announcing(FIRST, SECOND, SECOND)).hasSize(1);
    assertThat(announcing(SECOND, FIRST)).hasSize(1);
    assertThat(announcing(FIRST, SECOND, new Change("ling", 1, UNASSESSED, OVERFISHED))).hasSize(1);
  }

  private static List<String> keeping(long... revisions) {
    StockStatus.Builder cod = StockStatus.newBuilder().setStock("cod");
    return Checks.everyRevisionOnce(
        List.of(cod.setRevision(1).build(), cod.setRevision(3).build(), cod.build()),
        LongStream.of(revisions).mapToObj(it -> new Seen("history", "cod", it)).toList());
  }

  @Test
  void aHistoryThatLacksRepeatsOrMakesUpARevisionFails() {
    assertThat(keeping(1, 3)).isEmpty();
    assertThat(keeping(3)).hasSize(1);
    assertThat(keeping(1, 3, 3)).hasSize(1);
    assertThat(keeping(1, 2, 3)).hasSize(1);
  }

  @Test
  void theSeedDecidesTheScript() {
    assertThat(new Script(1).step(2, 3))
        .isEqualTo(new Script(1).step(2, 3))
        .isNotEqualTo(new Script(2).step(2, 3));
  }
}
