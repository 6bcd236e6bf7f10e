package io.catchflow.routes.topics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicAuditTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          retention.ms=-1 retention.bytes=-1              | false | 3 |
          retention.ms=604800000                          | false | 3 | set retention.ms=-1
          retention.bytes=1000000                         | false | 3 | set retention.bytes=-1
          cleanup.policy=compact                          | false | 3 | set cleanup.policy=delete
          cleanup.policy=compact retention.ms=1000        | true  | 3 |
          cleanup.policy=compact,delete retention.ms=1000 | true  | 3 | set retention.ms=-1
          min.insync.replicas=1                           | false | 3 | set min.insync.replicas=2
          min.insync.replicas=1                           | false | 1 | raise it to 3
          unclean.leader.election.enable=true             | false | 3 | enable=false
          message.timestamp.type=LogAppendTime            | false | 3 | type=CreateTime
          """)
  void aSettingThatLosesDataIsNamedWithItsCure(
      String settings, boolean mayCompact, int copies, String cure) {
    Config config =
        new Config(
            Stream.of(settings.split(" "))
                .map(setting -> new ConfigEntry(setting.split("=")[0], setting.split("=")[1]))
                .toList());

    List<String> risks = new ArrayList<>(TopicAudit.expiry(config, mayCompact));
    risks.addAll(TopicAudit.failover(config, copies, 3));
    risks.addAll(TopicAudit.redating(config));

    assertThat(risks).hasSize(cure == null ? 0 : 1).allMatch(risk -> risk.contains(cure));
  }
}
