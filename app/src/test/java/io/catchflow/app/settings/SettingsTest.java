package io.catchflow.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @TempDir Path folder;
  private final Settings settings = new Settings();

  private void read(String text) throws IOException {
    settings.readFile(Files.writeString(folder.resolve("my.properties"), text));
  }

  @Test
  void theEnvironmentOverridesTheFile() throws IOException {
    read("\ufeff# mine\r\nseed = 2\r\nfold.max-wait=5min\r\ncmsy.draws=500\r\n");
    settings.readEnvironment(Map.of("CATCHFLOW_SEED", "3", "PATH", "/bin"));

    assertThat(settings.recipe().getSeed()).isEqualTo(3);
    assertThat(settings.recipe().getOptions()).containsEntry("cmsy.draws", 500.0);
    assertThat(settings.get(Keys.MAX_WAIT)).isEqualTo(Duration.ofSeconds(300));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          http.prot = 1         | there is no setting 'http.prot'
          http.port = 70000     | http.port must be a whole number from 0 to 65535, not '70000'
          fold.max-wait = 30    | fold.max-wait must be a time such as
          cmsy.draws = 1000.5   | cmsy.draws must be a whole number
          seed = 2              | seed is set twice
          just words            | expected key = value
          """)
  void aWrongLineIsNamed(String line, String words) {
    assertThatThrownBy(() -> read("seed = 1\n" + line))
        .hasMessageContaining("my.properties:2: " + words);
  }

  @Test
  void anUnknownVariableIsAnError() {
    assertThatThrownBy(() -> settings.readEnvironment(Map.of("CATCHFLOW_SEDE", "1")))
        .hasMessageContaining("CATCHFLOW_SEDE");
  }

  @Test
  void whatKubernetesSetsForAServiceIsNoSetting() {
    settings.readEnvironment(
        Map.of(
            "CATCHFLOW_PORT", "tcp://127.0.0.2:8080",
            "CATCHFLOW_SERVICE_HOST", "127.0.0.2",
            "CATCHFLOW_SERVICE_PORT", "8080",
            "CATCHFLOW_SERVICE_PORT_WEB_API", "8080",
            "CATCHFLOW_PORT_8080_TCP", "tcp://127.0.0.2:8080",
            "CATCHFLOW_KAFKA_PORT_9093_TCP_PROTO", "tcp",
            "CATCHFLOW_KAFKA_PORT", "tcp://127.0.0.3:9093",
            "CATCHFLOW_HTTP_PORT", "8081"));

    assertThat(settings.get(Keys.KAFKA_PORT)).isEqualTo(9092);
    assertThat(settings.get(Keys.HTTP_PORT)).isEqualTo(8081);
    assertThatThrownBy(() -> settings.readEnvironment(Map.of("CATCHFLOW_PORT", "8080")))
        .hasMessageContaining("CATCHFLOW_PORT");
  }

  @Test
  void theShippedFileShowsEverySettingAtItsDefault() throws IOException {
    assertThat(Files.readAllLines(Path.of("../catchflow.properties")))
        .filteredOn(line -> line.matches("#?\\w.*"))
        .containsExactlyInAnyOrderElementsOf(
            Keys.all().stream()
                .map(s -> ("#" + s.key() + " = " + s.defaultText()).strip())
                .toList());
  }
}
