package io.catchflow.app.cli;

import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.ModelFile;
import io.catchflow.app.settings.Setting;
import io.catchflow.app.settings.Settings;
import io.catchflow.app.settings.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that reaches a broker, and the settings that they come to. */
final class SettingFlags {
  private record Given(Setting<?> setting, String text, String flag) {}

  @Option(
      names = "--kafka",
      paramLabel = "HOST:PORT",
      description = "An outside cluster, in place of the embedded broker.")
  private @Nullable String servers;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties for it, such as TLS and SASL.")
  private @Nullable String clientProperties;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The settings file. Default: catchflow.properties, here or by the launcher.")
  private @Nullable Path file;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides one setting.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  private final List<Given> given = new ArrayList<>();

  /** Adds a command's own flag, if the user gave it. */
  SettingFlags with(Setting<?> setting, @Nullable String text, String flag) {
    if (text != null) {
      given.add(new Given(setting, text, flag));
    }
    return this;
  }

  /** The file, under the environment, under the flags. A flag that would do nothing is an error. */
  Settings resolve(Console console, Setting.Scope scope) throws IOException {
    with(Keys.KAFKA_SERVERS, servers, "--kafka");
    with(Keys.KAFKA_CONFIG, clientProperties, "--kafka-config");
    overrides.forEach((key, text) -> with(Settings.named(key, "--set"), text, "--set"));
    Settings settings = new Settings();
    Optional<Path> found = settingsFile(console);
    if (found.isPresent()) {
      settings.readFile(found.get());
    }
    settings.readEnvironment(console.environment());
    for (Given flag : given) {
      if (flag.setting().scope().compareTo(scope) > 0) {
        throw new UsageException(
            flag.flag() + ": this command has no use for " + flag.setting().key());
      }
      if (given.stream().filter(other -> other.setting().equals(flag.setting())).count() > 1) {
        throw new UsageException(flag.setting().key() + " is set by two flags");
      }
      settings.set(flag.setting(), flag.text(), flag.flag());
    }
    requireOneBroker(settings);
    if (has(Keys.MODEL)) {
      ModelFile.requireUseFor(settings.get(Keys.METHODS), "--model");
    }
    for (String library : List.of("kafka", "org.apache", "state.change")) {
      System.setProperty("org.slf4j.simpleLogger.log." + library, settings.get(Keys.LOG_LIBRARIES));
    }
    return settings;
  }

  boolean has(Setting<?> setting) {
    return given.stream().anyMatch(flag -> flag.setting().equals(setting));
  }

  private Optional<Path> settingsFile(Console console) {
    if (file != null && !Files.isRegularFile(file)) {
      throw new UsageException("--config: " + file + " is not a file");
    }
    return Optional.ofNullable(file)
        .or(() -> console.settingsFiles().stream().filter(Files::isRegularFile).findFirst());
  }

  private void requireOneBroker(Settings settings) {
    boolean outside = settings.get(Keys.KAFKA_SERVERS).isPresent();
    if (outside && has(Keys.KAFKA_PORT)) {
      throw new UsageException("--kafka-port is the embedded broker's, and --kafka replaces that");
    }
    if (!outside && settings.get(Keys.KAFKA_CONFIG).isPresent()) {
      throw new UsageException("--kafka-config is for an outside cluster; name it with --kafka");
    }
  }
}
