package io.catchflow.readers.editions;

import static io.catchflow.readers.editions.DecidingSettings.require;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.processors.series.Fingerprints;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What {@code edition.json} says of an export.
 *
 * @param name as the user gave it, if they did
 * @param release the version of Catchflow that wrote it
 * @param since the earlier edition that its changes are counted from, if there is one
 * @param stocksBehind how many statuses did not follow from the input and settings in force
 * @param files each file's SHA-256 hash in hexadecimal, by its path in the export
 */
public record Edition(
    @Nullable String name,
    String release,
    Instant madeAt,
    @Nullable String since,
    int stocksBehind,
    DecidingSettings settings,
    SortedMap<String, String> files) {
  public static final String FILE = "edition.json";
  public static final String INPUTS = "inputs";
  public static final String MODEL = INPUTS + "/model.txt";
  public static final String TILES = INPUTS + "/tiles.avro";
  public static final String GEOMETRIES = INPUTS + "/geometries.avro";

  private static final int FORMAT = 1;
  private static final int MAX_BYTES = 10_000_000;

  /** No path leads out of the export. */
  private static final Pattern PATH = Pattern.compile("(inputs/)?\\w[\\w.-]{0,100}");

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /**
   * The edition in a folder, or nothing if it has no such file.
   *
   * @throws UsageException if the file is damaged, or of a later format
   */
  public static Optional<Edition> in(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.of(parse(JSON.readTree(in.readNBytes(MAX_BYTES))));
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw new UsageException(file + ":" + line + ": it is not the JSON that Catchflow wrote");
    } catch (CharConversionException e) {
      throw new UsageException(file + ": it is not text in UTF-8");
    } catch (DateTimeParseException e) {
      throw new UsageException(file + ": 'madeAt' is not a time");
    } catch (IllegalArgumentException e) {
      throw new UsageException(file + ": " + e.getMessage());
    }
  }

  private static Edition parse(JsonNode json) {
    require(json.path("format").isInt(), "format", "a whole number");
    require(json.path("format").intValue() == FORMAT, "format", FORMAT + "; try a later release");
    require(json.path("files").isObject(), "files", "an object");
    SortedMap<String, String> files = new TreeMap<>();
    json.path("files")
        .fieldNames()
        .forEachRemaining(
            path -> {
              require(PATH.matcher(path).matches(), path, "a file of an export");
              files.put(path, json.path("files").path(path).asText());
            });
    return new Edition(
        json.path("name").textValue(),
        json.path("release").asText(),
        Instant.parse(json.path("madeAt").asText()),
        json.path("since").textValue(),
        json.path("stocksBehind").asInt(),
        DecidingSettings.fromJson(json.path("settings")),
        files);
  }

  /** The content of the file. */
  public String text() throws IOException {
    ObjectNode json = JSON.createObjectNode();
    json.put("format", FORMAT).put("name", name).put("release", release);
    json.put("madeAt", madeAt.toString()).put("since", since).put("stocksBehind", stocksBehind);
    json.putObject("model")
        .put("hash", settings.stocks().getModel())
        .put("file", files.containsKey(MODEL) ? MODEL : null);
    json.set("settings", settings.toJson());
    files.forEach(json.putObject("files")::put);
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(json) + "\n";
  }

  /** Whether the export's folder has a file of this path, just as it was written. */
  public boolean isIntact(Path folder, String path) throws IOException {
    Path file = folder.resolve(path);
    return files.containsKey(path)
        && Files.isRegularFile(file)
        && hash(file).equals(files.get(path));
  }

  /** A file's hash, as {@link #files} has it and {@code sha256sum} prints it. */
  public static String hash(Path file) throws IOException {
    MessageDigest digest = Fingerprints.digest();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
