package io.catchflow.app;

import static io.catchflow.app.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.catchflow.app.TestBroker.Kafka;
import io.catchflow.app.http.ApiServer;
import io.catchflow.app.http.TestAccess;
import io.catchflow.routes.results.LatestResults;
import io.catchflow.routes.results.LiveResults;
import io.catchflow.routes.topics.Cluster;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(TestBroker.class)
@Timeout(240)
class EcosystemIT {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Map<String, Double> means(String out) throws IOException {
    return rows(folder.resolve(out).resolve("ecosystem.csv")).stream()
        .collect(
            Collectors.toMap(
                row -> row.get("area") + " " + row.get("year") + " " + row.get("quantity"),
                row -> Double.valueOf(row.get("mean"))));
  }

  @Test
  void filesBecomeYieldAndRatiosThatFollowANewWebAndAWithdrawal(Kafka kafka) throws Exception {
    write("areas.csv", "area,area_km2,ecotype,micro_share,discard_rate\nLME1,1000,polar,0.2,0.5\n");
    write(
        "species.csv",
        "species,functional_group,trophic_level\nAus bus,Small pelagics,3\nCus,Shrimps,4\n");
    write("stocks.csv", "stock,functional_group\nCus-LME1,piscivore\n");
    write(
        "landings.csv",
        """
        species,area,year,tonnes,type
        Aus bus,LME1,2000,300,
        Cus,LME1,2000,100,total
        Cus,=far,2000,5,
        """);
    write("production.csv", "area,year,carbon_g_m2\nLME1,2000,100\nLME1,2001,100\nLME1,2002,-1\n");

    Invocation first =
        Invocation.on(kafka, "run", folder, "--out", folder.resolve("one"), "--methods", "cmsy");

    assertThat(first.err()).contains("production.csv:4: carbon_g_m2 '-1' is negative");
    assertThat(first.out())
        .contains("Ecosystems: 2, of which 1 with catch and production", "1 without a size");
    assertThat(means("one"))
        .contains(
            entry("LME1 2000 primary_production", 100_000.0),
            entry("LME1 2000 catch_planktivore", 600.0),
            entry("LME1 2000 catch_piscivore", 100.0),
            entry("LME1 2000 mean_trophic_level", 3.25),
            entry("LME1 2000 dominance", 0.75));
    assertThat(means("one").get("LME1 2000 production_benthos"))
        .isCloseTo(11_880, withinPercentage(1));
    assertThat(rows(folder.resolve("one/ecosystem-status.csv")))
        .extracting(row -> row.get("area"), row -> row.get("year"), row -> row.get("reason"))
        .containsExactly(
            tuple("'=far", "2000", "no_size"),
            tuple("LME1", "2000", ""),
            tuple("LME1", "2001", "no_catch"));

    Path web =
        write("web.csv", "ecotype,node,source,efficiency\nPolar,benthos,microplankton,0.1\n");
    Path back = write("back.csv", "area,year,carbon_g_m2\nLME1,2001,withdrawn\n");
    Invocation.on(
        kafka, "run", back, "--out", folder.resolve("two"), "--methods", "cmsy", "--food-web", web);

    assertThat(means("two")).doesNotContainKey("LME1 2001 primary_production");
    assertThat(means("two").get("LME1 2000 production_benthos"))
        .isCloseTo(5940, withinPercentage(1));
    assertTheApiAndMetricsShowIt(kafka);
  }

  private static void assertTheApiAndMetricsShowIt(Kafka kafka) throws Exception {
    SimpleMeterRegistry meters = new SimpleMeterRegistry();
    try (Cluster cluster = kafka.connect(Map.of());
        LiveResults results = new LiveResults(cluster, meters, new LatestResults());
        ApiServer api = new ApiServer(TestAccess.of(), 1, () -> "")) {
      results.catchUp();
      api.show(results);

      assertThat(get(api, "?scope=world&year=2000").findValuesAsText("division"))
          .containsExactly("other", "lme");
      assertThat(get(api, "/LME1").at("/0/quantities/dominance/q50").asDouble()).isEqualTo(0.75);
      assertThat(get(api, "/LME9").get("error").asText()).contains("no ecosystem has");
      assertThat(get(api, "?scope=sea").get("error").asText())
          .contains("scope must be one of area,");
      assertThat(meters.get("catchflow.ecosystem.years").tag("outcome", "no_size").gauge().value())
          .isEqualTo(1);
    }
  }

  private static JsonNode get(ApiServer api, String rest) throws IOException, InterruptedException {
    URI uri = URI.create("http://127.0.0.1:" + api.port() + "/api/ecosystems" + rest);
    return new ObjectMapper()
        .readTree(
            HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString())
                .body());
  }
}
