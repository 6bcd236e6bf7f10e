package io.catchflow.app.cli;

import io.catchflow.app.settings.Keys;
import io.catchflow.app.settings.Setting;
import io.catchflow.app.settings.Settings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a command that talks to a broker which is already running. */
final class ClientFlags {
  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "The broker of a 'catchflow serve' on this machine. Default: 9092.")
  private @Nullable String port;

  @Mixin private SettingFlags flags;

  Settings resolve(Console console, Setting.Scope scope) throws IOException {
    return flags.with(Keys.KAFKA_PORT, port, "--kafka-port").resolve(console, scope);
  }
}
