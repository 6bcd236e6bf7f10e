package io.catchflow.app.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The limits of {@code docs/limits.md}, by the words that a user is then told. */
class LimitsIT {
  private static final String LANDING = "{\"stock\":\"%s\",\"year\":%s,\"tonnes\":%s,\"note\":%s}";
  private static final String POLYGON =
      "{\"type\":\"Feature\",\"properties\":{\"area\":\"27\"},"
          + "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[%s]]}}";
  private static final int MB = 1 << 20;

  /** A parser, and the file that it is given. */
  private record Reader(Target.Parser parser, Path file) {
    List<String> reasons(byte[] bytes) throws Exception {
      return parser.read(Files.write(file, bytes));
    }

    void takes(String text) throws Exception {
      assertThat(reasons(text.getBytes(ISO_8859_1))).isEmpty();
    }

    void refuses(String text, String words) throws Exception {
      refuses(text.getBytes(ISO_8859_1), words);
    }

    void refuses(byte[] bytes, String words) throws Exception {
      assertThat(reasons(bytes)).singleElement().asString().contains(words);
    }
  }

  @Test
  void inputPastALimitIsRefusedByNameInASmallHeap(@TempDir Path scratch) throws Exception {
    SmallHeap.run(LimitsIT.class, scratch.toString());
  }

  /** Takes a scratch folder. */
  public static void main(String[] args) throws Exception {
    Path scratch = Path.of(args[0]);
    records(new Reader(Readers::record, scratch.resolve("landings")));
    boundaries(new Reader(Readers::spatial, scratch.resolve("areas.geojson")));
    wkb(new Reader(Readers::wkb, scratch.resolve("wkb")));
    grids(new Reader(Readers::spatial, scratch.resolve("grid.nc")));
    Path file = scratch.resolve("setting.csv");
    new Reader(Readers.setting("model"), file).refuses(new byte[20_000_001], "not a usable model");
    new Reader(Readers.setting("shape-priors"), file).refuses(new byte[5_000_001], "too large");
  }

  private static void records(Reader reader) throws Exception {
    String landing = LANDING.formatted("cod", 2020, 1, 0);
    reader.takes(landing + " ".repeat(2 * MB - landing.length()));
    reader.refuses(landing + " ".repeat(2 * MB), "the limit is 2097152");
    reader.takes(LANDING.formatted("cod", 2020, 1, nested(63)));
    reader.refuses(LANDING.formatted("cod", 2020, 1, nested(64)), "64 levels");
    reader.refuses(LANDING.formatted("cod", 2020, 1, nested(500_000)), "64 levels");
    reader.refuses(
        LANDING.formatted("cod", 2020, "9".repeat(MB), 0), "1000 characters in a number");
    reader.refuses("{\"" + "k".repeat(MB) + "\":1}", "50000 in a key");
    reader.takes(LANDING.formatted("c".repeat(200), 1500, 1, 0));
    reader.refuses(LANDING.formatted("c".repeat(201), 2020, 1, 0), "longer than 200");
    reader.refuses(LANDING.formatted("cod", 1499, 1, 0), "1500");
    reader.refuses(LANDING.formatted("cod", Year.now().getValue() + 3, 1, 0), "1500");
    // In Confluent's framing, a text that says that it has two billion bytes.
    reader.refuses("\0\0\0\0\1\376\377\377\377\17cod", "declares 2147483647 bytes");
  }

  private static String nested(int levels) {
    return "[".repeat(levels) + "]".repeat(levels);
  }

  private static void boundaries(Reader reader) throws Exception {
    String triangle = POLYGON.formatted("[0,0],[4,0],[4,4]");
    reader.takes(triangle);
    reader.refuses(triangle + " ".repeat(16 * MB), "MB is not read in a heap of");
    reader.takes(POLYGON.formatted(circle(150_000)));
    reader.refuses(POLYGON.formatted("[0,0],".repeat(2 * MB) + "[1,1]"), "vertices is not read");
    reader.refuses(POLYGON.formatted(nested(100_000)), "64 levels");
    reader.refuses(
        "{\"type\":\"FeatureCollection\",\"features\":[" + "{},".repeat(100_000) + "{}]}",
        "over 100000 features");
    reader.refuses(
        POLYGON.formatted("[0,80],[120,80],[-120,80],".repeat(5) + "[0,80]"), "over 3 times");
    Random random = new Random(1);
    String shuffled =
        Stream.generate(() -> "[%s,%s]".formatted(random.nextDouble(), random.nextDouble()))
            .limit(5000)
            .collect(Collectors.joining(","));
    reader.refuses(POLYGON.formatted(shuffled), "are its points out of order?");
  }

  private static String circle(int vertices) {
    return IntStream.range(0, vertices)
        .mapToDouble(i -> 2 * Math.PI * i / vertices)
        .mapToObj(angle -> "[" + 9 * Math.cos(angle) + "," + 9 * Math.sin(angle) + "]")
        .collect(Collectors.joining(","));
  }

  private static void wkb(Reader reader) throws Exception {
    String collectionOfOne = "\0\0\0\0\7\0\0\0\1";
    reader.refuses(collectionOfOne.repeat(50_000), "nested more than 8 deep");
    reader.refuses(
        ByteBuffer.allocate(13).put((byte) 0).putInt(3).putInt(1).putInt(1 << 30).array(),
        "declares more than it holds");
  }

  private static void grids(Reader reader) throws Exception {
    reader.refuses(ClassicFile.header(0, 10, 10_001), "0 to 10000");
    reader.refuses(ClassicFile.header(0, 10, 1, Integer.MAX_VALUE), "over 16 MB");
    reader.refuses(ClassicFile.header(0, 0, 0, 0, 0, 11, 1, 0, 33), "0 to 32");
    reader.refuses(ClassicFile.grid(0, 2, 200_001), "the limit is 200000");
    reader.refuses(ClassicFile.grid(0, 50_001, 100_000), "over 5000000000 pixels");
    assertThat(reader.reasons(ClassicFile.grid(3, 2, 2))).isEmpty();
    reader.refuses(ClassicFile.grid(30_001, 2, 2), "the limit is 30000");
  }
}
