package io.catchflow.app.settings;

import io.catchflow.processors.refusal.UsageException;
import io.catchflow.routes.registry.RegistryAccess;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a schema registry. */
public final class RegistryFlags {
  private static final String URL = "--schema-registry";
  private static final String CONFIG = "--schema-registry-config";

  @Option(
      names = URL,
      paramLabel = "URL",
      description = "A schema registry, for Avro in Confluent's framing.")
  private @Nullable String url;

  @Option(names = CONFIG, paramLabel = "FILE", description = "Credentials and TLS for it.")
  private @Nullable String config;

  void addTo(SettingSources sources) {
    sources.with(Keys.REGISTRY_URL, url, URL).with(Keys.REGISTRY_CONFIG, config, CONFIG);
  }

  /** The registry that the settings name, if they name one. */
  public static Optional<RegistryAccess> access(Settings settings) {
    Optional<Path> file = settings.get(Keys.REGISTRY_CONFIG);
    String address = settings.get(Keys.REGISTRY_URL);
    if (address.isEmpty()) {
      if (file.isPresent()) {
        throw new UsageException(CONFIG + " is for a schema registry; name it with " + URL);
      }
      return Optional.empty();
    }
    try {
      return Optional.of(
          new RegistryAccess(
              address, file.map(path -> PropertiesFile.read(path, CONFIG)).orElse(Map.of())));
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          URL + file.map(path -> ", with " + path).orElse("") + ": " + e.getMessage());
    }
  }
}
