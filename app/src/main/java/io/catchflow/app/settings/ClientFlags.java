package io.catchflow.app.settings;

import io.catchflow.app.console.Console;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a command that talks to a broker which is already running. */
public final class ClientFlags {
  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "The broker of a 'catchflow serve' on this machine. Default: 9092.")
  private @Nullable String port;

  @Mixin private SettingFlags flags;

  public Settings resolve(Console console, Setting.Scope scope) throws IOException {
    return flags.with(Keys.KAFKA_PORT, port, "--kafka-port").resolve(console, scope);
  }
}
