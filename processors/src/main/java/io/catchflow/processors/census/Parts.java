package io.catchflow.processors.census;

import io.catchflow.models.satellite.MonthCount;
import io.catchflow.models.satellite.Source;
import io.catchflow.models.satellite.Tally;
import io.catchflow.processors.cells.Cells;
import io.catchflow.schemas.internal.CensusPart;
import io.catchflow.schemas.internal.ZoneTally;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a month's count into its record and back. */
final class Parts {
  private Parts() {}

  static CensusPart.Builder with(MonthCount count, CensusPart.Builder part) {
    return part.setDays(count.days())
        .setZones(count.zones().stream().map(Parts::record).toList())
        .setSources(count.sources().stream().sorted().map(Cells::text).toList());
  }

  static MonthCount count(CensusPart part) {
    return new MonthCount(
        part.getDays(),
        part.getZones().stream().map(Parts::tally).toList(),
        Stream.of(Source.values())
            .filter(source -> part.getSources().contains(Cells.text(source)))
            .collect(Collectors.toSet()));
  }

  private static ZoneTally record(Tally zone) {
    return new ZoneTally(
        zone.km2(),
        zone.seenKm2Days(),
        zone.darkKm2Days(),
        zone.carbonTonnes(),
        zone.sizedTonnes(),
        zone.microTonnes());
  }

  private static Tally tally(ZoneTally zone) {
    return new Tally(
        zone.getKm2(),
        zone.getSeenKm2Days(),
        zone.getDarkKm2Days(),
        zone.getCarbonTonnes(),
        zone.getSizedTonnes(),
        zone.getMicroTonnes());
  }
}
