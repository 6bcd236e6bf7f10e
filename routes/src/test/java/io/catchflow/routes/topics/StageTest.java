package io.catchflow.routes.topics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StageTest {

  private static final Topics TOPICS = new Topics("");

  @Test
  void aDrainTakesEachStageAfterAllThatFeedIt() {
    List<Topic<?>> drained = new ArrayList<>();
    for (Stage stage : Stage.upstreamFirst(TOPICS)) {
      drained.addAll(stage.on(TOPICS).reads());
      assertThat(stage.on(TOPICS).writes()).doesNotContainAnyElementsOf(drained);
    }
    assertThat(Stage.upstreamFirst(TOPICS)).containsExactlyInAnyOrder(Stage.values());
  }

  @Test
  void eachTopicHasOneReaderAndAllButInputAWriter() {
    List<Topic<?>> read = Stage.all(TOPICS).flatMap(it -> it.reads().stream()).toList();
    List<Topic<?>> written = new ArrayList<>(TOPICS.inputs());
    Stage.all(TOPICS).forEach(it -> written.addAll(it.writes()));

    assertThat(read).doesNotHaveDuplicates().isSubsetOf(written);
  }

  @Test
  void theGroupsKeepTheNamesUnderWhichOffsetsAreStored() {
    assertThat(TOPICS.groups()).contains("clean", "assess", "census", "ecosystem", "fold");
    assertThat(TOPICS.transactingGroups())
        .contains("assess", "ecosystem", "fold")
        .doesNotContain("clean", "census");
  }
}
