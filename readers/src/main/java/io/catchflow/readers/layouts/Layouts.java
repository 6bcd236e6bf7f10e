package io.catchflow.readers.layouts;

import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import java.util.List;

/** The layouts, each list in the order in which they are tried. */
public final class Layouts {
  /** Those that are known by their headings. */
  public static final List<Layout> NAMED =
      List.of(
          new ResultTables(),
          new FishStatJ(),
          new FaoCapture(),
          new Eurostat(),
          new Ices(),
          new IcesGraphs(),
          new Noaa(),
          new SmartSeries(),
          new SmartSummary(),
          new SeaAroundUs(),
          new CmsyCatch(),
          new CmsyStocks(),
          new SofiaPriors(),
          new Asfis(),
          new KindTable(List.of(InputKinds.ASSESSMENTS, InputKinds.LISTS)),
          new Spict(),
          new YearRows(false),
          new KindTable(InputKinds.all()));

  /** Those that are known by their shape, which a title may have too. They are tried last. */
  public static final List<Layout> SHAPED = List.of(new YearColumns(), new YearRows(true));

  private Layouts() {}

  /** Catchflow's own columns for one kind, and nothing else. */
  public static Layout of(InputKind<?> kind) {
    return new KindTable(List.of(kind));
  }
}
