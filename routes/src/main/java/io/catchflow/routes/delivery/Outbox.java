package io.catchflow.routes.delivery;

import io.catchflow.routes.topics.Outgoing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultProducer;

/** The records that a route has sent to its topics in one batch, and that are yet to be written. */
public final class Outbox {

  private static final String PROPERTY = "catchflow.outbox";

  private final List<Outgoing> records = new ArrayList<>();

  private Outbox() {}

  /**
   * Passes a batch down a route, and returns what is to be written.
   *
   * @throws Exception what a step threw, or if the route made a record for a topic that it does not
   *     end in
   */
  public static List<Outgoing> of(Processor route, Exchange exchange, Batch batch)
      throws Exception {
    Outbox outbox = new Outbox();
    exchange.setProperty(PROPERTY, outbox);
    exchange.getMessage().setBody(batch);
    route.process(exchange);
    if (exchange.getException() != null) {
      throw exchange.getException();
    }
    List<Outgoing> left = body(exchange);
    if (!left.isEmpty()) {
      throw new IllegalStateException("the route does not end in " + left.get(0).topic());
    }
    return outbox.records;
  }

  /** The records in a body of records, or of the lists of them that a split has gathered. */
  private static List<Outgoing> body(Exchange exchange) {
    List<?> body = Objects.requireNonNull(exchange.getMessage().getBody(List.class));
    return body.stream()
        .flatMap(item -> item instanceof List<?> some ? some.stream() : Stream.of(item))
        .map(Outgoing.class::cast)
        .toList();
  }

  /** Moves one topic's records from the body to the outbox. */
  static final class Collector extends DefaultProducer {

    private final String topic;

    Collector(Endpoint endpoint, String topic) {
      super(endpoint);
      this.topic = topic;
    }

    @Override
    public void process(Exchange exchange) {
      Outbox outbox = Objects.requireNonNull(exchange.getProperty(PROPERTY, Outbox.class));
      List<Outgoing> others = new ArrayList<>();
      body(exchange).forEach(it -> (it.topic().equals(topic) ? outbox.records : others).add(it));
      exchange.getMessage().setBody(others);
    }
  }
}
