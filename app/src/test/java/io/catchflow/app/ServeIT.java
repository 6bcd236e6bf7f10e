package io.catchflow.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.catchflow.routes.topics.Cluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(400)
class ServeIT {
  private static final String ID = "a/b? é";
  private static final String PATH = "/api/stocks/a%2Fb%3F%20%C3%A9";

  @TempDir Path folder;

  private static String landing(int year, int tonnes, String revisedIn) {
    return """
    {"stock":"%s","area":27,"year":%s,"tonnes":%s,"revisedAt":"%s-01-01T00:00:00Z"}\
    """
        .formatted(ID, year, tonnes, revisedIn);
  }

  private static void send(ServeProcess serve, String... values)
      throws ExecutionException, InterruptedException {
    try (Cluster cluster = serve.kafka().connect(Map.of());
        Producer<String, byte[]> producer = cluster.newProducer()) {
      for (String value : values) {
        ProducerRecord<String, byte[]> record =
            new ProducerRecord<>(
                "catchflow.landings", value == null ? null : value.getBytes(UTF_8));
        record.headers().add("CamelKafkaOverrideTopic", "elsewhere".getBytes(UTF_8));
        producer.send(record).get();
      }
    }
  }

  @Test
  void whatKafkaAcknowledgedSurvivesAKill() throws Exception {
    try (ServeProcess serve = new ServeProcess(folder)) {
      String[] series = new String[20];
      Arrays.setAll(series, t -> landing(2001 + t, SimulatedLandings.tonnes(2001 + t), "2021"));
      send(serve, series);
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> serve.json(PATH).path("year").asInt() == 2020);
      assertThat(serve.request("GET", "/metrics").body())
          .contains(
              "catchflow_records_in_total{topic=\"catchflow.landings\"} 20.0",
              "catchflow_fit_duration_seconds_count{method=\"cmsy\",outcome=\"estimate\"}",
              "catchflow_route_duration_seconds_count{route=\"clean-input\"}",
              "catchflow_status_latency_seconds_bucket",
              "catchflow_consumer_lag{stage=\"assess\"}",
              "catchflow_stocks{class=\"overfished\"} 1.0");
      assertThat(Invocation.of("serve", "--data", folder.resolve("catchflow-data")).err())
          .contains("in use");

      send(
          serve,
          landing(2005, 333, "2023"),
          landing(2005, 222, "2022"),
          "not json",
          null,
          landing(2021, 350, "2022"));
    }

    try (ServeProcess serve = new ServeProcess(folder)) {
      JsonNode stock = serve.json(PATH);
      assertThat(stock.get("year").asInt()).isEqualTo(2021);
      assertThat(stock.get("landings")).hasSize(21);
      assertThat(stock.at("/landings/4/tonnes").asDouble()).isEqualTo(333);
      assertThat(Invocation.on(serve.kafka(), "tail", "rejected", "--no-follow").out())
          .contains("\"original\":\"not json\"", "the record is empty");
      assertThat(Invocation.on(serve.kafka(), "tail", "status-changes", "--no-follow").out())
          .hasLineCount(1);
      assertThat(serve.request("GET", "/metrics").body())
          .containsPattern("catchflow_records_rejected_total\\{cause=\"undecodable\"} [2-4]");
      assertTheApiAnswersAsDocumented(serve);
    }
  }

  private static void assertTheApiAnswersAsDocumented(ServeProcess serve) throws Exception {
    assertThat(serve.json("/api/stocks"))
        .extracting(stock -> stock.get("stock").asText())
        .containsExactly(ID);
    assertThat(serve.json("/api/stocks?area=27&status=overfished")).hasSize(1);
    assertThat(serve.json("/api/stocks?area=21")).isEmpty();
    assertThat(serve.json("/api/stocks?status=underfished")).isEmpty();
    assertThat(serve.request("GET", "/health").statusCode()).isEqualTo(200);
    assertThat(serve.request("GET", "/api/stocks?colour=red").statusCode()).isEqualTo(400);
    assertThat(serve.request("GET", "/api/stocks/nobody").statusCode()).isEqualTo(404);
    assertThat(serve.request("DELETE", PATH).statusCode()).isEqualTo(405);
  }
}
