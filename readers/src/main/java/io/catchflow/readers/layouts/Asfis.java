package io.catchflow.readers.layouts;

import io.catchflow.processors.cells.DecimalMark;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.processors.refusal.BadInput;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** FAO's ASFIS list of species, in its editions, and the list that comes with the capture table. */
final class Asfis implements Layout {
  private static final String[] CODE = {"alpha3code", "3acode", "x3acode", "3alphacode"};

  @Override
  public Optional<Reading> recognise(Header header) throws BadInput {
    if (!header.hasAny(CODE)
        || !header.hasAll("scientificname")
        || header.hasAny(KeyColumns.YEAR)
        || header.hasAny("stock", "species")
        || Years.count(header) > 0) {
      return Optional.empty();
    }
    Column code = header.take(CODE);
    Column species = header.take("scientificname");
    Column name = header.take("englishname", "nameen");
    Column isscaap =
        header.takeFirst(
            column ->
                header.key(column).startsWith("isscaap")
                    && header.mostly(column, DecimalMark::isNumber));
    Column family = header.take("family");
    Column order = header.take("orderorhighertaxa", "order");
    Reading.Rows rows =
        (row, out) -> {
          Map<String, String> cells = new HashMap<>();
          cells.put("code", code.of(row));
          cells.put("species", species.of(row));
          cells.put("name", name.of(row));
          cells.put("isscaap", isscaap.of(row));
          cells.put("family", capitalised(family.of(row)));
          cells.put("order", capitalised(order.of(row)));
          out.add(InputKinds.SPECIES, cells);
        };
    return Optional.of(
        new Reading("the ASFIS list", InputKinds.SPECIES, Set.of(), List.of(isscaap), rows));
  }

  private static String capitalised(String taxon) {
    return taxon.isEmpty() ? taxon : taxon.charAt(0) + taxon.substring(1).toLowerCase(Locale.ROOT);
  }
}
