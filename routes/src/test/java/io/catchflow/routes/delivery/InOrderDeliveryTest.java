package io.catchflow.routes.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.catchflow.routes.topics.Outgoing;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** A real producer loses this race too seldom to be tested, so these use one that always does. */
class InOrderDeliveryTest {
  private static final List<Outgoing> RESULTS =
      List.of(new Outgoing("t", 0, "a", new byte[1]), new Outgoing("t", 0, "b", new byte[1]));

  /** Commits without waiting for its writes. */
  private static class Hasty extends MockProducer<String, byte[]> {
    final List<Boolean> acknowledgedAtCommit = new ArrayList<>();

    Hasty() {
      super(false, null, new StringSerializer(), new ByteArraySerializer());
    }

    @Override
    public void commitTransaction() {
      acknowledgedAtCommit.add(flushed());
    }
  }

  @Test
  void everyResultIsAcknowledgedBeforeTheCommit() {
    Hasty producer = new Hasty();

    InOrderDelivery.writeAndCommit(producer, RESULTS);

    assertThat(producer.history()).hasSize(2);
    assertThat(producer.acknowledgedAtCommit).containsExactly(true);
  }

  @Test
  void aResultThatIsNotWrittenPreventsTheCommit() {
    Hasty producer =
        new Hasty() {
          @Override
          public synchronized void flush() {
            completeNext();
            errorNext(new TimeoutException("expired"));
          }
        };

    assertThatThrownBy(() -> InOrderDelivery.writeAndCommit(producer, RESULTS))
        .isInstanceOf(KafkaException.class)
        .hasRootCauseMessage("expired");
    assertThat(producer.acknowledgedAtCommit).isEmpty();
  }
}
