package io.catchflow.readers.mapping;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import io.catchflow.processors.cells.AreaCodes;
import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.cells.Row;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.refusal.Limits;
import io.catchflow.readers.sheets.TextFile;
import io.catchflow.schemas.RejectionCause;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a mapping from TOML. */
public final class MappingFile {
  private static final Set<String> COLUMNS =
      InputKinds.all().stream()
          .flatMap(kind -> kind.columns().stream())
          .collect(Collectors.toCollection(LinkedHashSet::new));

  private MappingFile() {}

  /**
   * The mapping that a file states.
   *
   * @throws BadInput naming the line or the table at fault
   */
  public static Mapping parse(byte[] file) throws BadInput {
    if (file.length > Limits.MAPPING_BYTES) {
      throw Limits.exceeded("the mapping", Limits.MAPPING_BYTES, "bytes");
    }
    String text = TextFile.of(file).whole().replaceAll("\r\n?", "\n").replace('\u00a0', ' ');
    MappingSection all =
        new MappingSection("", tree(text))
            .allowing(List.of("file", "stock", "reporter", "keep-others"));
    List<FileRule> files = new ArrayList<>();
    for (MappingSection rule :
        all.repeated(
            "file",
            "name",
            "sheet",
            "holds",
            "columns",
            "set",
            "only",
            "except",
            "replace",
            "sum-rows",
            "encoding",
            "decimal-mark",
            "columns-are",
            "stock-id",
            "ignore-column",
            "keep-totals",
            "fill-down")) {
      files.add(file(rule));
    }
    List<StockRule> stocks = new ArrayList<>();
    for (MappingSection stock : all.repeated("stock", "id", "species", "areas", "reporters")) {
      stocks.add(stock(stock, stocks));
    }
    List<Inclusion> inclusions = new ArrayList<>();
    for (MappingSection reporter : all.repeated("reporter", "id", "includes", "from", "to")) {
      inclusions.add(inclusion(reporter));
    }
    Mapping mapping =
        new Mapping(files, stocks, inclusions, stocks.isEmpty() || all.isTrue("keep-others"));
    for (Inclusion inclusion : inclusions) {
      String reporter = inclusion.reporter();
      if (mapping
          .including(reporter, inclusion.from())
          .contains(reporter.toLowerCase(Locale.ROOT))) {
        throw all.problem("the reporter " + BadInput.quote(reporter) + " ends up including itself");
      }
    }
    return mapping;
  }

  private static JsonNode tree(String text) throws BadInput {
    try {
      return new TomlMapper().readTree(text);
    } catch (JacksonException e) {
      String line = e.getLocation() == null ? "" : " near line " + e.getLocation().getLineNr();
      throw new BadInput(
          RejectionCause.MALFORMED,
          "not TOML%s: %s; text must be in straight quotes"
              .formatted(line, e.getOriginalMessage()));
    }
  }

  private static FileRule file(MappingSection file) throws BadInput {
    Map<String, String> columns =
        file.table("columns").allowing(COLUMNS).entries(MappingSection::text);
    Map<String, String> constants =
        file.table("set").allowing(COLUMNS).entries(MappingSection::text);
    for (String column : columns.keySet()) {
      if (constants.containsKey(column)) {
        throw file.problem(column + " is both in columns and in set");
      }
    }
    if (Set.copyOf(columns.values()).size() < columns.size()) {
      throw file.problem("one heading is given for two columns");
    }
    return new FileRule(
        file.text("name"),
        file.has("sheet") ? file.text("sheet") : "*",
        file.choice("holds", List.of(Holding.values())),
        columns,
        constants,
        file.table("only").entries(MappingSection::texts),
        file.table("except").entries(MappingSection::texts),
        file.table("replace")
            .entries((replace, heading) -> replace.table(heading).entries(MappingSection::text)),
        file.isTrue("sum-rows"),
        encoding(file),
        file.choice("decimal-mark", List.of(DecimalMark.POINT, DecimalMark.COMMA)),
        new Choices(
            file.choice("columns-are", List.of(Arrangement.values())),
            file.has("stock-id") ? file.text("stock-id") : null,
            file.texts("ignore-column"),
            file.isTrue("keep-totals"),
            file.isTrue("fill-down")));
  }

  private static @Nullable Charset encoding(MappingSection file) throws BadInput {
    try {
      return file.has("encoding") ? Charset.forName(file.text("encoding")) : null;
    } catch (IllegalArgumentException e) {
      throw file.problem("the encoding is not known; one that is: windows-1250");
    }
  }

  private static StockRule stock(MappingSection stock, List<StockRule> earlier) throws BadInput {
    if (!stock.has("species") && !stock.has("areas")) {
      throw stock.problem("species or areas is needed");
    }
    StockRule rule =
        new StockRule(
            new Row(Map.of("id", stock.text("id")), DecimalMark.POINT).requiredId("id"),
            stock.texts("species"),
            stock.texts("areas").stream().map(AreaCodes::canonical).toList(),
            stock.texts("reporters"));
    for (StockRule other : earlier) {
      if (!other.id().equals(rule.id()) && other.overlaps(rule)) {
        throw stock.problem(
            "%s and %s could take the same rows, which would then count twice"
                .formatted(BadInput.quote(other.id()), BadInput.quote(rule.id())));
      }
    }
    return rule;
  }

  private static Inclusion inclusion(MappingSection reporter) throws BadInput {
    Inclusion inclusion =
        new Inclusion(
            reporter.text("id"),
            reporter.texts("includes"),
            reporter.year("from", 0),
            reporter.year("to", Integer.MAX_VALUE));
    if (inclusion.includes().isEmpty()) {
      throw reporter.problem("includes is needed");
    } else if (inclusion.from() > inclusion.to()) {
      throw reporter.problem("from is after to");
    }
    return inclusion;
  }
}
