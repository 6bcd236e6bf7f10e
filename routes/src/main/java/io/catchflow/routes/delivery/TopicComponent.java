package io.catchflow.routes.delivery;

import io.catchflow.routes.topics.Stage;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.camel.CamelContext;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.support.DefaultComponent;
import org.apache.camel.support.DefaultEndpoint;

/**
 * Endpoints of the form {@code topic:NAME}.
 *
 * <p>A route that starts at one is given a {@link Batch}, and its steps turn that into records.
 * Each {@code to(...)} takes those of its topic. They are written when the route has ended, in the
 * way that the route's {@link Stage} declares, and only then is the batch committed.
 */
public final class TopicComponent extends DefaultComponent {

  public static final String SCHEME = "topic";

  /** Where batches come from. */
  public interface Source {

    /** A consumer that passes each batch of a stage's topics to its route. */
    Consumer consumer(String routeId, Stage.Wiring stage, int maxRecords, Processor route)
        throws Exception;
  }

  private final Topics topics;
  private final Source source;

  public TopicComponent(Topics topics, Source source) {
    this.topics = topics;
    this.source = source;
  }

  /** The end of a route. */
  public static String topic(Topic<?> topic) {
    return SCHEME + ":" + topic.name();
  }

  /** The start of a route, which must name all that one stage reads. */
  public static Endpoint batches(CamelContext camel, List<Topic<?>> topics, int maxRecords) {
    return camel.getEndpoint(SCHEME + ":" + names(topics), Map.of("maxRecords", maxRecords));
  }

  static String names(List<Topic<?>> topics) {
    return topics.stream().map(Topic::name).collect(Collectors.joining(","));
  }

  @Override
  protected Endpoint createEndpoint(String uri, String names, Map<String, Object> parameters) {
    int maxRecords = getAndRemoveParameter(parameters, "maxRecords", Integer.class, 1);
    return new TopicEndpoint(uri, names, maxRecords);
  }

  private final class TopicEndpoint extends DefaultEndpoint {

    private final String names;
    private final int maxRecords;

    TopicEndpoint(String uri, String names, int maxRecords) {
      super(uri, TopicComponent.this);
      this.names = names;
      this.maxRecords = maxRecords;
    }

    @Override
    public Producer createProducer() {
      return new Outbox.Collector(this, names);
    }

    @Override
    public Consumer createConsumer(Processor route) throws Exception {
      Stage.Wiring stage =
          Stage.all(topics)
              .filter(it -> it.kind() != Stage.Kind.FOLD && names(it.reads()).equals(names))
              .findAny()
              .orElseThrow(() -> new IllegalArgumentException("no route's stage reads " + names));
      return source.consumer(routeId(), stage, maxRecords, route);
    }

    /** Camel tells a consumer its route only later, and the route's meters must exist at once. */
    private String routeId() {
      return ((ModelCamelContext) getCamelContext())
          .getRouteDefinitions().stream()
              .filter(route -> getEndpointUri().equals(route.getEndpointUrl()))
              .map(RouteDefinition::getRouteId)
              .findAny()
              .orElseThrow();
    }
  }
}
