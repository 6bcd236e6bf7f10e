package io.catchflow.app.settings;

import io.catchflow.processors.refusal.UsageException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/** A file of client properties, as Kafka's own tools take. */
public final class PropertiesFile {
  private PropertiesFile() {}

  /** A byte-order mark is dropped, or the first key would be another and go unused. */
  public static Map<String, String> read(Path file, String flag) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(Files.readString(file).replaceFirst("^\ufeff", "")));
    } catch (IOException | IllegalArgumentException e) {
      throw new UsageException(flag + ": " + file + " cannot be read as properties in UTF-8");
    }
    Map<String, String> own = new HashMap<>();
    properties.stringPropertyNames().forEach(key -> own.put(key, properties.getProperty(key)));
    return own;
  }
}
