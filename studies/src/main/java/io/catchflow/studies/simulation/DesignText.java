package io.catchflow.studies.simulation;

import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.UsageException;
import io.catchflow.readers.files.NamedFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines of FAO's design, under those of a user's file: {@code key = value}, in sections. */
final class DesignText {
  /** Starts the keys of a stock that go to its profile as they are. */
  static final String PROFILE = "profile.";

  private static final Pattern HEADING = Pattern.compile("\\[\\s*(\\S+)\\s+(\\S.*?)\\s*]");
  private static final String STOCK_KEYS =
      "life-history depletion harvest series-years autocorrelation recruitment-sd catch-sd"
          + " reported-share years last-year reporters provisional discard-share discards-from"
          + " missing confidential revised";
  private static final List<String> TOP_KEYS = List.of((STOCK_KEYS + " replicates").split(" "));

  /** The kinds of section. */
  enum Kind {
    LIFE_HISTORY(
        "life-history",
        "habitat linf-cm max-age steepness unfished-tonnes growth-k natural-mortality maturity-age"
            + " selected-age selection-below selection-above mean-f-from-age"),
    HARVEST("harvest", "path between coupling sd"),
    SURVEY("survey", "index kind sd catchability years timing states-cv stocks"),
    STOCK("stock", STOCK_KEYS);

    private final String word;
    private final String keys;

    Kind(String word, String keys) {
      this.word = word;
      this.keys = keys;
    }
  }

  final DesignSection top = new DesignSection("the design", "the built-in design", null);
  private final Map<Kind, Map<String, DesignSection>> sections = new EnumMap<>(Kind.class);
  private final Set<String> builtIn = new HashSet<>();

  DesignText(@Nullable Path file) throws IOException {
    try (InputStream in = DesignText.class.getResourceAsStream("fao.design")) {
      byte[] bytes = Objects.requireNonNull(in, "fao.design").readAllBytes();
      builtIn.addAll(read("the built-in design", new String(bytes, StandardCharsets.UTF_8)));
    }
    if (file != null && read(file.toString(), NamedFile.text(file, "the design")).isEmpty()) {
      throw new UsageException(file + " sets nothing; for FAO's design, leave out --design");
    }
  }

  /** The sections of one kind by name, in the order in which they first appear. */
  Map<String, DesignSection> all(Kind kind) {
    return sections.computeIfAbsent(kind, k -> new LinkedHashMap<>());
  }

  /** The section that an entry names. */
  DesignSection named(Kind kind, Entry name) {
    return Objects.requireNonNull(all(kind).get(name.oneOf(List.copyOf(all(kind).keySet()))));
  }

  boolean isBuiltIn(Kind kind, String name) {
    return builtIn.contains(kind.word + " " + name);
  }

  /** Returns the headings and keys that it read. */
  private Set<String> read(String source, String text) {
    List<String> lines = text.replace("\ufeff", "").lines().map(String::strip).toList();
    Set<String> seen = new HashSet<>();
    DesignSection section = top;
    Kind kind = null;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      String origin = source + ":" + (i + 1);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      Matcher heading = HEADING.matcher(line);
      String what;
      if (heading.matches()) {
        kind = kind(new Entry("a section", heading.group(1), origin));
        section = open(kind, heading.group(2), origin);
        what = kind.word + " " + section.name();
      } else {
        Entry entry = entry(line, origin, kind);
        section.entries().put(entry.key(), entry);
        what = entry.key() + (kind == null ? "" : " of " + kind.word + " " + section.name());
      }
      if (!seen.add(what)) {
        throw new UsageException(origin + ": " + what + " is given twice");
      }
    }
    return seen;
  }

  private DesignSection open(Kind kind, String name, String origin) {
    if (kind != Kind.SURVEY && !name.matches("[^,\\p{Cc}]{1,60}")) {
      throw new Entry("a name", name, origin).mustBe("at most 60 characters, without a comma");
    }
    DesignSection section = new DesignSection(name, origin, kind == Kind.STOCK ? top : null);
    DesignSection under = all(kind).put(name, section);
    if (under != null) {
      section.entries().putAll(under.entries());
    }
    return section;
  }

  private static Kind kind(Entry word) {
    List<String> words = Stream.of(Kind.values()).map(kind -> kind.word).toList();
    return Kind.values()[words.indexOf(word.oneOf(words))];
  }

  private static Entry entry(String line, String origin, @Nullable Kind kind) {
    int equals = line.indexOf('=');
    if (equals < 0 || line.substring(equals + 1).isBlank()) {
      throw new UsageException(
          "%s: expected 'key = value' or a heading such as [harvest NAME], but found %s"
              .formatted(origin, BadInput.quote(line)));
    }
    String key = line.substring(0, equals).strip();
    if (kind != Kind.STOCK || !key.startsWith(PROFILE)) {
      new Entry("a key here", key, origin)
          .oneOf(kind == null ? TOP_KEYS : List.of(kind.keys.split(" ")));
    }
    return new Entry(key, line.substring(equals + 1).strip(), origin);
  }
}
