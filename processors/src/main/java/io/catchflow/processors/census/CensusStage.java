package io.catchflow.processors.census;

import io.catchflow.models.satellite.Block;
import io.catchflow.models.satellite.BlockCensus;
import io.catchflow.models.satellite.GridAxis;
import io.catchflow.models.satellite.MonthCount;
import io.catchflow.models.satellite.Outline;
import io.catchflow.models.satellite.SizeClasses;
import io.catchflow.models.satellite.Tile;
import io.catchflow.models.satellite.Vgpm;
import io.catchflow.processors.geometry.Geometries;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.tiles.TileRecords;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.schemas.internal.CensusJob;
import io.catchflow.schemas.internal.CensusPart;
import io.catchflow.schemas.internal.CensusRecipe;
import io.catchflow.schemas.internal.Claim;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Counts a block's month from the tiles and boundaries that a job points at. For one thread. */
public final class CensusStage {
  private static final int OUTLINES_KEPT = 64;

  /** The input topics. Each gives a record's bytes, or nothing if Kafka no longer holds it. */
  public interface Inputs {
    Optional<byte[]> tile(Claim claim);

    Optional<byte[]> geometry(Claim claim);
  }

  /**
   * What came of a job.
   *
   * @param unplacedTiles how many of its tiles lie over none of the block's areas
   */
  public record Result(List<CensusPart> parts, int unplacedTiles) {}

  private record Boundary(Outline outline, double km2) {}

  /** Stands for a tile that is lost. It holds no band, and lies off the globe. */
  private static final Tile NOWHERE =
      new Tile(new GridAxis(91, 1, 1), new GridAxis(0, 1, 1), Map.of());

  private final Inputs inputs;
  private final Map<Claim, Boundary> boundaries = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<Claim> lost = new HashSet<>();
  private final Set<Claim> unplaced = new HashSet<>();

  public CensusStage(Inputs inputs) {
    this.inputs = inputs;
  }

  public Result count(CensusJob job) {
    lost.clear();
    unplaced.clear();
    List<Boundary> areas = job.getAreas().stream().map(area -> boundary(area.getClaim())).toList();
    List<MonthCount> counts = areas.isEmpty() ? List.of() : count(job, areas);
    List<CensusPart> parts = new ArrayList<>();
    for (int i = 0; i < areas.size(); i++) {
      CensusPart.Builder part =
          part(job, job.getAreas().get(i).getArea()).setAreaKm2(areas.get(i).km2());
      parts.add(Parts.with(counts.get(i), part).setLostRecords(lost.size()).build());
    }
    job.getFormerAreas().forEach(area -> parts.add(part(job, area).build()));
    return new Result(parts, areas.isEmpty() ? job.getTiles().size() : unplaced.size());
  }

  private List<MonthCount> count(CensusJob job, List<Boundary> areas) {
    List<Outline> outlines = areas.stream().map(Boundary::outline).toList();
    List<BlockCensus.Scene> scenes =
        job.getTiles().stream()
            .map(
                tile ->
                    new BlockCensus.Scene(
                        Precedence.days(tile).orElseThrow(),
                        () -> placed(tile.getClaim(), outlines)))
            .toList();
    CensusRecipe recipe = job.getRecipe();
    return new BlockCensus(
            Vgpm.valueOf(recipe.getVgpm().toUpperCase(Locale.ROOT)),
            SizeClasses.valueOf(recipe.getSizeClasses().toUpperCase(Locale.ROOT)))
        .count(
            new Block(job.getBlock()),
            YearMonth.of(job.getYear(), job.getMonth()),
            scenes,
            job.getRelief().stream().map(tile -> tile(tile.getClaim())).toList(),
            outlines);
  }

  private static CensusPart.Builder part(CensusJob job, String area) {
    return CensusPart.newBuilder()
        .setArea(area)
        .setYear(job.getYear())
        .setMonth(job.getMonth())
        .setBlock(job.getBlock())
        .setRevision(job.getRevision())
        .setRecipe(job.getRecipe());
  }

  private Tile placed(Claim claim, List<Outline> outlines) {
    Tile tile = tile(claim);
    if (!lost.contains(claim)
        && outlines.stream().noneMatch(area -> area.reaches(tile.latitude(), tile.longitude()))) {
      unplaced.add(claim);
    }
    return tile;
  }

  private Tile tile(Claim claim) {
    try {
      return Tiles.pixels(TileRecords.read(inputs.tile(claim).orElse(new byte[0])));
    } catch (BadInput e) {
      // It passed cleaning, so what lies there now is not the record that was meant.
      lost.add(claim);
      return NOWHERE;
    }
  }

  private Boundary boundary(Claim claim) {
    Boundary known = boundaries.get(claim);
    if (known != null) {
      return known;
    }
    try {
      Outline outline =
          Geometries.outline(Geometries.read(inputs.geometry(claim).orElse(new byte[0])));
      if (boundaries.size() == OUTLINES_KEPT) {
        boundaries.remove(boundaries.keySet().iterator().next());
      }
      Boundary boundary = new Boundary(outline, outline.km2());
      boundaries.put(claim, boundary);
      return boundary;
    } catch (BadInput e) {
      lost.add(claim);
      return new Boundary(new Outline(List.of()), 0);
    }
  }
}
