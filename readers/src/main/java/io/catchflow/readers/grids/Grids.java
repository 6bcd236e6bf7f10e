package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Band;
import io.catchflow.models.satellite.Days;
import io.catchflow.models.satellite.GridAxis;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.readers.editions.StoredRecords;
import io.catchflow.schemas.GridTile;
import io.catchflow.schemas.Rejection;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Grids that were given together, matched in time and space. No pixel is held between calls. */
public final class Grids {
  /** The count, range and plain mean of the pixels of a layer that have a value. */
  public record Summary(Layer layer, DoubleSummaryStatistics values) {}

  private record Slot(Band band, GridAxis latitude, GridAxis longitude, @Nullable Days days) {}

  private final List<Layer> layers;
  private final List<StoredRecords> exported;
  private final List<Composite> composites = new ArrayList<>();
  private final List<Layer> withoutSst = new ArrayList<>();
  private final Set<String> notices = new LinkedHashSet<>();

  Grids(List<Layer> layers, List<StoredRecords> exported) {
    this.layers = layers;
    this.exported = exported;
    List<Layer> standing = latestRevisions();
    Set<Layer> used = new HashSet<>();
    for (Layer layer : standing) {
      if (Set.of(Band.NPP, Band.CHLOROPHYLL, Band.ELEVATION).contains(layer.band())) {
        Composite composite = new Composite(layer, standing);
        if (layer.band() != Band.CHLOROPHYLL || composite.has(Band.SST)) {
          composites.add(composite);
          composite.layers().forEach(used::add);
        }
        if (composite.has(Band.SST) && !composite.uses(Band.PAR)) {
          notices.add(layer.file() + ": no PAR goes with it, so a clear sky is assumed");
        }
      }
    }
    standing.stream().filter(layer -> !used.contains(layer)).forEach(this::noteUnused);
  }

  private void noteUnused(Layer layer) {
    if (layer.band() == Band.CHLOROPHYLL) {
      withoutSst.add(layer);
    } else {
      notices.add(
          "%s: %s is not used where no chlorophyll and SST for its days and place are given with it"
              .formatted(layer.file(), BadInput.quote(layer.variable())));
    }
  }

  /** Of layers with one band, grid and period: the last issued, else the last given. */
  private List<Layer> latestRevisions() {
    Map<Slot, Layer> latest = new LinkedHashMap<>();
    for (Layer layer : layers) {
      Slot slot = new Slot(layer.band(), layer.latitude(), layer.longitude(), layer.days());
      latest.merge(slot, layer, this::later);
    }
    return List.copyOf(latest.values());
  }

  private Layer later(Layer first, Layer second) {
    Instant one = first.issuedAt();
    Instant two = second.issuedAt();
    Layer kept = one != null && two != null && one.isAfter(two) ? first : second;
    if (!first.file().equals(second.file())) {
      notices.add(
          "%s and %s have %s for the same grid and days; that of %s stands"
              .formatted(first.file(), second.file(), Tiles.name(kept.band()), kept.file()));
    }
    return kept;
  }

  public boolean isEmpty() {
    return layers.isEmpty() && exported.isEmpty();
  }

  List<String> notices() {
    return List.copyOf(notices);
  }

  List<Composite> composites() {
    return composites;
  }

  /** The files whose chlorophyll can give no production, for want of a temperature. */
  public List<Rejection> unmatched() {
    Map<Path, List<Layer>> byFile =
        withoutSst.stream()
            .collect(Collectors.groupingBy(Layer::file, TreeMap::new, Collectors.toList()));
    List<Rejection> rejections = new ArrayList<>();
    byFile.forEach(
        (file, steps) -> {
          String reason =
              "no SST covers its chlorophyll of %s%s; give both files in one command"
                  .formatted(
                      steps.get(0).days(),
                      steps.size() > 1 ? " and " + (steps.size() - 1) + " more steps" : "");
          rejections.add(
              SpatialFiles.rejection(file, new BadInput(RejectionCause.MISSING_FIELD, reason)));
        });
    return rejections;
  }

  public long tileCount() {
    return composites.stream().mapToLong(composite -> composite.windows().size()).sum()
        + exported.stream().mapToLong(StoredRecords::count).sum();
  }

  /** Reads and passes on one tile at a time. Returns the files that failed on the way. */
  public List<Rejection> forEachTile(Consumer<GridTile> each) throws IOException {
    Set<Rejection> failures = new LinkedHashSet<>();
    for (StoredRecords tiles : exported) {
      try {
        tiles.forEach(Tiles.WIRE, each);
      } catch (BadInput e) {
        failures.add(SpatialFiles.rejection(tiles.file(), e));
      }
    }
    for (Composite composite : composites) {
      try (Sampler sampler = new Sampler()) {
        for (Composite.Window window : composite.windows()) {
          try {
            each.accept(composite.tile(window, sampler));
          } catch (Sampler.Unreadable e) {
            failures.add(e.rejection);
          }
        }
      }
    }
    return List.copyOf(failures);
  }

  /** Reads every pixel of every layer. */
  public List<Summary> summaries(Consumer<Rejection> failures) throws IOException {
    List<Summary> summaries = new ArrayList<>();
    for (Layer layer : layers) {
      DoubleSummaryStatistics values = new DoubleSummaryStatistics();
      try (Sampler sampler = new Sampler()) {
        for (Composite.Window window : Composite.windows(layer.latitude(), layer.longitude())) {
          for (float value : sampler.sample(layer, window.latitude(), window.longitude())) {
            if (!Float.isNaN(value)) {
              values.accept(value);
            }
          }
        }
        summaries.add(new Summary(layer, values));
      } catch (Sampler.Unreadable e) {
        failures.accept(e.rejection);
      }
    }
    return summaries;
  }
}
