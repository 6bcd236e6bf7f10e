package io.catchflow.app;

import static io.catchflow.app.Invocation.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.catchflow.app.TestBroker.Kafka;
import io.catchflow.routes.topics.Cluster;
import io.catchflow.routes.topics.Topic;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(TestBroker.class)
@Timeout(240)
class SatelliteIT {
  private static final Path GRID = Path.of("../examples/satellite-2024.nc");

  @TempDir Path folder;

  private static String box(String area, int west, int east, int south, int north) {
    return """
    {"type":"Feature","properties":{"area":"%s"},
     "geometry":{"type":"Polygon","coordinates":[[[%s,%s],[%s,%s],[%s,%s],[%s,%s]]]}}
    """
        .formatted(area, west, south, east, south, east, north, west, north);
  }

  private static void send(Cluster cluster, Topic<?> topic, String json) {
    try (Producer<String, byte[]> producer = cluster.newProducer()) {
      assertThat(
              producer.send(
                  new ProducerRecord<>(topic.name(), json.getBytes(StandardCharsets.UTF_8))))
          .succeedsWithin(Duration.ofMinutes(1));
    }
  }

  private Map<String, String> row(String file, String area, String column, String value)
      throws IOException {
    return rows(folder.resolve(file)).stream()
        .filter(row -> row.get("area").equals(area) && row.get(column).equals(value))
        .findFirst()
        .orElseThrow();
  }

  private double carbon(String out, String area) throws IOException {
    return Double.parseDouble(
        row(out + "/ecosystem.csv", area, "quantity", "primary_production").get("mean"));
  }

  @Test
  void tilesFromFilesAndProducersCountInBoundariesThatComeLater(Kafka kafka) throws IOException {
    Path late = Files.writeString(folder.resolve("late.geojson"), box("late", -14, -10, 31, 36));
    assertThat(Invocation.on(kafka, "publish", GRID).out()).contains("Published: 13. Rejected: 0.");
    String tile =
        """
        {"start":"2021-01-01","end":"2021-12-31","south":-10,"west":170,"lat_step":20,"lon_step":10,
         "rows":1,"columns":2,"npp":[500,500]}
        """;
    try (Cluster cluster = kafka.connect(Map.of())) {
      send(cluster, cluster.topics().tiles(), tile);
      send(cluster, cluster.topics().tiles(), tile.replace("[500,", "["));
      send(cluster, cluster.topics().geometries(), box("dateline", 173, -176, -3, 8));
    }

    Invocation first = Invocation.on(kafka, "run", late, "--out", folder.resolve("one"));
    Invocation.on(
        kafka, "run", GRID, "--out", folder.resolve("two"), "--set", "satellite.vgpm=standard");

    double sines = Math.sin(Math.toRadians(8)) + Math.sin(Math.toRadians(3));
    double km2 = 6371.0072 * 6371.0072 * Math.toRadians(11) * sines;
    assertThat(carbon("one", "dateline"))
        .as(first.err())
        .isCloseTo(km2 * 0.5 * 365, withinPercentage(0.001));
    assertThat(rows(folder.resolve("one/rejected.csv")))
        .extracting(line -> line.get("reason"))
        .containsExactly("npp has 1 values for 2 pixels");
    assertThat(row("one/ecosystem-status.csv", "late", "year", "2024").get("flags"))
        .contains("vgpm_eppley", "holes_filled");
    assertThat(row("two/ecosystem-status.csv", "late", "year", "2024").get("flags"))
        .contains("vgpm_standard");
    // Between 15 and 21 C the standard form's Pb is 1.3 to 1.7 times Eppley's.
    assertThat(carbon("two", "late") / carbon("one", "late")).isBetween(1.3, 1.7);
    assertThat(carbon("two", "dateline")).isEqualTo(carbon("one", "dateline"));
  }

  @Test
  void checkSaysWhatItReadAndRefusesAFlagWithoutUse() throws IOException {
    Invocation check = Invocation.of("check", GRID, "../examples/areas.geojson");
    Path broken = Files.writeString(folder.resolve("sst.nc"), "<html>");

    assertThat(check.status()).isZero();
    assertThat(check.out())
        .contains("27,150139,", ",sst,sst,2024-02-01,2024-02-29,30,40,-20,-10,20,20,400,");
    assertThat(Invocation.of("check", GRID, "--variable", "sst=absent").status()).isEqualTo(2);
    assertThat(Invocation.of("check", GRID, "--area-property", "code").status()).isEqualTo(2);
    assertThat(Invocation.of("check", broken))
        .satisfies(bad -> assertThat(bad.status()).isEqualTo(1))
        .satisfies(bad -> assertThat(bad.err()).contains("sst.nc: this is not NetCDF"));
  }
}
