package io.catchflow.routes.stages;

import io.catchflow.processors.cleaning.Facts;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Topic;
import io.catchflow.schemas.internal.Fact;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts a batch's facts about one stock in one record, which costs little more than one of them. */
final class FactsByStock {
  /** The limits on ids and text keep a fact under 8 kB, and so a record under Kafka's megabyte. */
  private static final int MOST_IN_A_RECORD = 100;

  private final Map<String, List<Fact>> byStock = new LinkedHashMap<>();

  void add(String stock, Fact fact) {
    byStock.computeIfAbsent(stock, key -> new ArrayList<>()).add(fact);
  }

  List<Outgoing> records(Topic<Fact> topic) {
    List<Outgoing> records = new ArrayList<>();
    byStock.forEach(
        (stock, facts) -> {
          for (int from = 0; from < facts.size(); from += MOST_IN_A_RECORD) {
            int to = Math.min(facts.size(), from + MOST_IN_A_RECORD);
            records.add(topic.record(stock, asOne(facts.subList(from, to))));
          }
        });
    return records;
  }

  private static Fact asOne(List<Fact> facts) {
    return facts.size() == 1 ? facts.get(0) : Facts.together(facts);
  }
}
