package io.catchflow.routes.stages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.catchflow.models.ensemble.StatusModel;
import io.catchflow.processors.census.CensusStage;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.routes.delivery.Batch;
import io.catchflow.routes.delivery.Outbox;
import io.catchflow.routes.delivery.TopicComponent;
import io.catchflow.routes.metrics.PipelineMetrics;
import io.catchflow.routes.topics.Outgoing;
import io.catchflow.routes.topics.Stage;
import io.catchflow.routes.topics.Topic;
import io.catchflow.routes.topics.Topics;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.internal.Claim;
import io.catchflow.schemas.internal.StockSeries;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.camel.Processor;
import org.apache.camel.builder.AdviceWith;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.DefaultExchange;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The real routes, with a mock endpoint before each topic, and batches that the test hands in. */
class PipelineRoutesTest {

  private static final Topics TOPICS = new Topics("");
  private static final DefaultCamelContext CAMEL = new DefaultCamelContext();
  private static final ExecutorService FITS = Executors.newFixedThreadPool(2);
  private static final Map<String, Processor> ROUTES = new HashMap<>();

  @BeforeAll
  static void start() throws Exception {
    PipelineMetrics metrics = new PipelineMetrics(new SimpleMeterRegistry());
    TopicComponent.Source byHand =
        (id, stage, most, route) -> {
          stage.reads().forEach(topic -> ROUTES.put(topic.name(), route));
          return new DefaultConsumer(CAMEL.getEndpoint("mock:" + id), route);
        };
    CensusStage.Inputs nothing =
        new CensusStage.Inputs() {
          @Override
          public Optional<byte[]> tile(Claim claim) {
            return Optional.empty();
          }

          @Override
          public Optional<byte[]> geometry(Claim claim) {
            return Optional.empty();
          }
        };
    CAMEL.addComponent(TopicComponent.SCHEME, new TopicComponent(TOPICS, byHand));
    CAMEL.addRoutes(
        new PipelineRoutes(
            TOPICS,
            new CleanSteps(TOPICS, topic -> 2, TOPICS::rejection, metrics),
            new AssessSteps(TOPICS, StatusModel.shipped(), metrics),
            new EcosystemSteps(TOPICS, metrics),
            new CensusSteps(TOPICS, nothing, metrics),
            () -> FITS,
            2));
    for (var route : List.copyOf(CAMEL.getRouteDefinitions())) {
      AdviceWith.adviceWith(CAMEL, route.getRouteId(), false, it -> it.mockEndpoints("topic:*"));
    }
    CAMEL.start();
  }

  @AfterAll
  static void stop() {
    CAMEL.stop();
    FITS.shutdown();
  }

  private static MockEndpoint mock(Topic<?> topic) {
    return CAMEL.getEndpoint("mock:topic:" + topic.name(), MockEndpoint.class);
  }

  /** What would be written for a batch of these values. */
  private static List<Outgoing> send(Topic<?> topic, byte[]... values) throws Exception {
    MockEndpoint.resetMocks(CAMEL);
    List<Batch.Item> items = new ArrayList<>();
    for (byte[] value : values) {
      TopicPartition partition = new TopicPartition(topic.name(), 0);
      items.add(new Batch.Item(partition, items.size(), 0, null, value, items.size() + 1));
    }
    return Outbox.of(ROUTES.get(topic.name()), new DefaultExchange(CAMEL), new Batch(items));
  }

  private static <T extends SpecificRecord> List<T> in(Topic<T> topic, List<Outgoing> records) {
    return records.stream()
        .filter(record -> record.topic().equals(topic.name()))
        .map(record -> topic.decode(record.value()))
        .toList();
  }

  private static byte[] json(String text) {
    return text.replace('\'', '"').getBytes(UTF_8);
  }

  private static byte[] series(String stock, long revision) {
    Recipe recipe = Recipe.newBuilder().setMethods(List.of("cmsy")).build();
    StockSeries.Builder series = StockSeries.newBuilder().setStock(stock).setRevision(revision);
    return TOPICS.stockSeries().wire().encode(series.setRecipe(recipe).build());
  }

  @Test
  void eachRouteEndsInTheTopicsThatItsStageDeclares() throws Exception {
    for (Stage.Wiring stage : Stage.all(TOPICS).toList()) {
      if (stage.kind() != Stage.Kind.FOLD) {
        send(stage.reads().get(0), json("no record"));

        assertThat(TOPICS.all().stream().filter(it -> mock(it).getReceivedCounter() > 0))
            .containsExactlyInAnyOrderElementsOf(stage.writes());
      }
    }
  }

  @Test
  void aBadLandingIsRejectedAndItsNeighbourBecomesAFact() throws Exception {
    List<Outgoing> out =
        send(
            TOPICS.input(InputKinds.LANDINGS),
            json("{'stock':'hake','year':1200,'tonnes':1}"),
            json("{'stock':'cod','year':2000,'tonnes':5000,'unit':'kg'}"));

    assertThat(out)
        .filteredOn(record -> record.topic().equals("facts"))
        .extracting(Outgoing::key)
        .containsExactly("cod");
    assertThat(((Landing) in(TOPICS.facts(), out).get(0).getValue()).getTonnes()).isEqualTo(5);
    assertThat(in(TOPICS.rejected(), out))
        .extracting(Rejection::getSource, Rejection::getLine, Rejection::getCause)
        .containsExactly(tuple("landings/0", 0L, RejectionCause.IMPOSSIBLE_YEAR));
  }

  @Test
  void anAreaGoesToEveryPartitionOfFactsAndToItsOwnFold() throws Exception {
    assertThat(send(TOPICS.named("areas").orElseThrow(), json("{'area':'27','name':'East'}")))
        .extracting(Outgoing::topic, Outgoing::partition, Outgoing::key)
        .containsExactly(
            tuple("facts", 0, null), tuple("facts", 1, null), tuple("area-facts", null, "27"));
  }

  @Test
  void onlyTheLatestSeriesOfEachStockIsFitted() throws Exception {
    List<Outgoing> out =
        send(TOPICS.stockSeries(), series("cod", 1), series("hake", 4), series("cod", 2));

    assertThat(in(TOPICS.stockStatus(), out))
        .extracting(StockStatus::getStock, StockStatus::getRevision)
        .containsExactlyInAnyOrder(tuple("cod", 2L), tuple("hake", 4L));
  }

  @Test
  void aProductionModelIsFittedBeforeTheStatusAndNotAgain() throws Exception {
    Recipe recipe = Recipe.newBuilder().setMethods(List.of("bayes-pella", "cmsy")).build();
    StockSeries job =
        StockSeries.newBuilder().setStock("cod").setRecipe(recipe).setEverIndexed(true).build();

    StockSeries fitted =
        in(
                TOPICS.stockSeries(),
                send(TOPICS.productionJobs(), TOPICS.productionJobs().wire().encode(job)))
            .get(0);
    assertThat(fitted.getProductionFits())
        .extracting(MethodResult::getMethod)
        .containsExactly("bayes-pella");
    fitted.getProductionFits().get(0).put("detail", "From the route before.");
    List<Outgoing> out = send(TOPICS.stockSeries(), TOPICS.stockSeries().wire().encode(fitted));

    assertThat(in(TOPICS.productionFits(), out).get(0).getFits())
        .isEqualTo(fitted.getProductionFits());
    assertThat(in(TOPICS.stockStatus(), out).get(0).getEstimates())
        .hasSize(2)
        .startsWith(fitted.getProductionFits().get(0));
  }

  @Test
  void aStepThatFailsGivesNothingToWrite() {
    byte[] ofALaterRelease = series("cod", 1);
    ofALaterRelease[5] ^= 1;

    assertThatThrownBy(() -> send(TOPICS.stockSeries(), series("hake", 1), ofALaterRelease))
        .hasMessageContaining("cannot be read");
    assertThat(mock(TOPICS.stockStatus()).getReceivedCounter()).isZero();
  }

  @Test
  void aRecordForATopicThatTheRouteDoesNotEndInFailsTheBatch() {
    Outgoing stray = new Outgoing("elsewhere", null, "k", new byte[0]);
    Processor route = exchange -> exchange.getMessage().setBody(List.of(stray));

    assertThatThrownBy(() -> Outbox.of(route, new DefaultExchange(CAMEL), new Batch(List.of())))
        .hasMessageContaining("elsewhere");
  }
}
