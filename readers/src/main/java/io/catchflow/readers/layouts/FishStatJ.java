package io.catchflow.readers.layouts;

import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.layouts.Years.Year;
import io.catchflow.schemas.RejectionCause;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * An export from FAO's FishStatJ: a heading such as "Country (Name)" for each attribute that the
 * user chose, then the years. Older exports head a code and a name alike, and flag in the cell.
 */
final class FishStatJ implements Layout {
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(asfisspecies|especes?asfis|especies?asfis).+|species(asfis|isscaap).+|isscaap(group|division)name.*");
  private static final Pattern THREE_LETTERS = Pattern.compile("[A-Z]{3}");
  private static final Pattern SPECIES =
      Pattern.compile(
          "(asfisspecies|especes?asfis|especies?asfis)(?!.*(famil|ord|gro?up|isscaap)).*|speciesasfis.*");
  private static final Pattern AREA =
      Pattern.compile(
          ".*(majorfishingarea|fishingareafao|zones?(principales?)?depeche|areas?(principal(es)?)?depesca).*");

  /** FAO gives these in numbers, which an export without a column of units does not show. */
  private static final Pattern COUNTED =
      Pattern.compile(
          "(?i)(.*\\b)?(whales?|dolphins?|porpoises?|seals?|sea"
              + " lions?|walrus(es)?|narwhal|crocodiles?|alligators?|caimans?)( ?\\(.*\\))?("
              + " nei)?");

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    if (header.columns().stream().noneMatch(c -> SIGNATURE.matcher(header.key(c)).matches())
        || Years.count(header) == 0) {
      return Optional.empty();
    }
    List<Year> years = Years.take(header, true);
    if (header.rest().stream().anyMatch(column -> Years.isFlag(header, column))) {
      throw new BadInput(
          RejectionCause.MALFORMED,
          "a column of flags does not follow its year's, so zeros cannot be told from missing"
              + " figures; keep the order of the export");
    }
    return Optional.of(
        new Reading(
            "an export from FishStatJ",
            InputKinds.LANDINGS,
            Set.of(Reading.Trait.SUMS),
            Years.figures(years),
            new ExportRows(header, years)));
  }

  private static final class ExportRows implements Reading.Rows {
    private final List<Year> years;
    private final Column code;
    private final Column scientific;
    private final Column name;
    private final Column group;
    private final Column areaCode;
    private final Column areaName;
    private final Column countryCode;
    private final Column country;
    private final Column unit;
    private final Column source;
    private final boolean farmed;

    ExportRows(Header header, List<Year> years) {
      this.years = years;
      Predicate<Column> letters = c -> header.mostly(c, THREE_LETTERS.asMatchPredicate());
      Predicate<Column> words = c -> !header.mostly(c, cell -> Character.isDigit(cell.charAt(0)));
      Predicate<Column> species = keyed(header, SPECIES);
      code = header.takeFirst(species.and(letters.or(keyed(header, ".*alpha.*"))));
      scientific = header.takeFirst(keyed(header, "(asfis)?e?speci?e.*cientifi.*"));
      name = header.takeFirst(species.and(words));
      group =
          code.exists() || scientific.exists() || name.exists()
              ? Column.NONE
              : header.takeFirst(keyed(header, SIGNATURE).and(words));
      Predicate<Column> area =
          keyed(header, AREA).and(keyed(header, ".*(inland|ocean|region).*").negate());
      areaCode = header.takeFirst(area.and(words.negate()));
      areaName = header.takeFirst(area);
      countryCode =
          header.takeFirst(
              keyed(header, "(country|pays|pais).*").and(letters.or(keyed(header, ".*iso3.*"))));
      Column named =
          header.takeFirst(
              keyed(header, "(country|pays|pais)((name|nom).*|country\\d*)?").and(words));
      country =
          named.exists() || countryCode.exists()
              ? named
              : header.takeFirst(keyed(header, "(country|pays|pais).*"));
      unit = header.takeFirst(keyed(header, "(unit|unidad|measure|mesure|medida).*"));
      source =
          header.takeFirst(
              keyed(header, ".*(productionsource|sourcedeproduction|fuentedeproduccion).*"));
      farmed =
          !source.exists()
              && header.rest().stream().anyMatch(keyed(header, "(environment|aquaculture).*"));
    }

    private static Predicate<Column> keyed(Header header, String pattern) {
      return keyed(header, Pattern.compile(pattern));
    }

    private static Predicate<Column> keyed(Header header, Pattern pattern) {
      return column -> pattern.matcher(header.key(column)).matches();
    }

    @Override
    public void read(List<String> row, Statements out) {
      String species = Column.first(row, code, scientific, name, group);
      if (Reasons.isTotal(row.get(0))) {
        out.skip(Reasons.TOTAL);
        if (!unit.exists() && Header.key(row.get(0)).endsWith("number") && hasFigure(row)) {
          out.remark(
              "the export holds counts of animals but no column of units; mammals and crocodiles"
                  + " are told by their English names alone, so export it again with the unit");
        }
      } else if (row.get(0).startsWith("FAO. ")) {
        out.skip("the citation");
      } else if (!species.isEmpty() && (farmed || FaoCapture.isFarmed(source.of(row)))) {
        out.skip(Reasons.FARMED);
      } else if (!unit.exists() && COUNTED.matcher(Column.first(row, name, group)).matches()) {
        out.skip(Reasons.COUNTS);
      } else {
        Map<String, String> keys = new HashMap<>();
        keys.put("species", species);
        keys.put("area", AreaNames.fao(Column.first(row, areaCode, areaName)));
        keys.put("stock", areaCode.exists() || areaName.exists() ? "" : species);
        keys.put("reporter", Column.first(row, countryCode, country));
        keys.put("unit", unit.of(row));
        Years.state(years, Symbols.FAO, keys, row, out);
        if (!species.equals(name.of(row))) {
          out.mention(
              Map.of("code", code.of(row), "species", scientific.of(row), "name", name.of(row)));
        }
      }
    }

    private boolean hasFigure(List<String> row) {
      return years.stream().anyMatch(year -> year.figure().of(row).matches("[1-9].*"));
    }
  }
}
