package io.catchflow.app.settings;

import io.catchflow.app.console.Console;
import io.catchflow.processors.refusal.UsageException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that reaches a broker, and the settings that they come to. */
public final class SettingFlags {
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

  @Mixin private RegistryFlags registry;
  @Mixin private SettingSources sources;

  /** Adds a command's own flag, if the user gave it. */
  public SettingFlags with(Setting<?> setting, @Nullable String text, String flag) {
    sources.with(setting, text, flag);
    return this;
  }

  /** The settings of a command of this scope. A flag that would do nothing is an error. */
  public Settings resolve(Console console, Setting.Scope scope) throws IOException {
    with(Keys.KAFKA_SERVERS, servers, "--kafka");
    with(Keys.KAFKA_CONFIG, clientProperties, "--kafka-config");
    registry.addTo(sources);
    Settings settings = sources.resolve(console, setting -> setting.scope().compareTo(scope) <= 0);
    requireOneBroker(settings);
    if (has(Keys.MODEL)) {
      ModelFile.requireUseFor(settings.get(Keys.METHODS), "--model");
    }
    if (has(Keys.SHAPE_PRIORS)) {
      ShapePriorsFile.requireUseFor(settings.get(Keys.METHODS));
    }
    settings.setLogLevels();
    return settings;
  }

  public boolean has(Setting<?> setting) {
    return sources.has(setting);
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
