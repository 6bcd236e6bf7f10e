package io.catchflow.models.satellite;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * The census of one block in one month: rate x surface x days, inside each outline. Where tiles
 * overlap, each place and day is counted once, from the first tile that saw it.
 */
public record BlockCensus(Vgpm vgpm, SizeClasses sizes) {
  /** A tile that is loaded only while its days are counted. */
  public record Scene(Days days, Supplier<Tile> tile) {}

  /**
   * The count for each outline, in their order.
   *
   * @param scenes the preferred first
   * @param relief tiles of elevation, the preferred first
   */
  public List<MonthCount> count(
      Block block, YearMonth month, List<Scene> scenes, List<Tile> relief, List<Outline> outlines) {
    List<MonthCount> counts =
        new ArrayList<>(Collections.nCopies(outlines.size(), MonthCount.NONE));
    for (Days days : spans(month, scenes)) {
      List<Tile> tiles =
          scenes.stream().filter(s -> s.days().shared(days) > 0).map(s -> s.tile().get()).toList();
      if (!tiles.isEmpty()) {
        Mosaic mosaic = new Mosaic(block, days, tiles, relief, vgpm, sizes);
        for (int i = 0; i < counts.size(); i++) {
          counts.set(i, counts.get(i).then(mosaic.count(outlines.get(i))));
        }
      }
    }
    return counts;
  }

  /** The month, cut wherever a scene starts or ends. */
  private static List<Days> spans(YearMonth month, List<Scene> scenes) {
    TreeSet<LocalDate> cuts = new TreeSet<>();
    for (Scene scene : scenes) {
      cuts.add(scene.days().first());
      cuts.add(scene.days().last().plusDays(1));
    }
    List<Days> spans = new ArrayList<>();
    LocalDate from = month.atDay(1);
    for (LocalDate cut : cuts.subSet(from, false, month.atEndOfMonth(), true)) {
      spans.add(new Days(from, cut.minusDays(1)));
      from = cut;
    }
    spans.add(new Days(from, month.atEndOfMonth()));
    return spans;
  }
}
