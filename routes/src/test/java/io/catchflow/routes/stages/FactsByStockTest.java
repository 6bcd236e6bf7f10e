package io.catchflow.routes.stages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.catchflow.processors.cleaning.Cleaner;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.internal.Fact;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FactsByStockTest {
  private static final Topic<Fact> FACTS = new Topics("").facts();

  @Test
  void everyFactComesOutOnceUnderItsStockAndInOrder() {
    FactsByStock byStock = new FactsByStock();
    List<Fact> many = new ArrayList<>();
    for (int i = 0; i < 201; i++) {
      many.add(Fact.newBuilder().setSequence(i).build());
      byStock.add("many", many.get(i));
      if (i == 50) {
        byStock.add("one", many.get(i));
      }
    }

    List<Outgoing> records = byStock.records(FACTS);

    assertThat(records).extracting(Outgoing::key).containsExactly("many", "many", "many", "one");
    assertThat(records.stream().limit(3).flatMap(FactsByStockTest::facts)).isEqualTo(many);
    assertThat(facts(records.get(3))).containsExactly(many.get(50));
  }

  private static Stream<Fact> facts(Outgoing record) {
    Fact fact = FACTS.read(record.value());
    return fact.getParts().isEmpty() ? Stream.of(fact) : fact.getParts().stream();
  }

  @Test
  void theLongestIdsStillFitInOneKafkaRecord() {
    String id = "鱈".repeat(200);
    String json =
        "{'species':'%s','area':'%1$s','reporter':'%1$s','year':2000,'tonnes':1}".formatted(id);
    Cleaner.Accepted landing =
        (Cleaner.Accepted)
            new Cleaner()
                .clean(
                    InputKinds.LANDINGS,
                    json.replace('\'', '"').getBytes(UTF_8),
                    new Cleaner.Origin("test", 0, Instant.EPOCH));
    FactsByStock byStock = new FactsByStock();
    for (int i = 0; i < 1000; i++) {
      byStock.add(landing.stock(), landing.fact());
    }

    assertThat(byStock.records(FACTS)).allMatch(record -> record.value().length < 1_000_000);
  }
}
