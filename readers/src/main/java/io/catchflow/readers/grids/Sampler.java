package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Band;
import io.catchflow.models.satellite.GridAxis;
import io.catchflow.readers.netcdf.ChunkCache;
import io.catchflow.readers.netcdf.NetcdfFile;
import io.catchflow.schemas.Rejection;
import java.io.Closeable;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads layers onto any grid, with their files kept open until it is closed. For one thread. */
final class Sampler implements Closeable {
  /** A source whose pixels are this much smaller is averaged. Otherwise the nearest is taken. */
  private static final double FINER = 1.5;

  /** More source pixels than this are read in halves, down to one row of the target. */
  private static final int PIXELS_AT_ONCE = 4_000_000;

  /** A layer whose file failed after its header was read. */
  static final class Unreadable extends Exception {
    private static final long serialVersionUID = 1;

    final transient Rejection rejection;

    Unreadable(Layer layer, Exception cause) {
      super(cause);
      rejection = SpatialFiles.rejection(layer.file(), Layers.unreadable(cause));
    }
  }

  /** The source pixels that some target pixels need, and for each of those, which of them. */
  private static final class Match {
    final int[] needed;
    final int[][] places;

    Match(GridAxis source, GridAxis target, boolean longitude) {
      List<List<Integer>> pixels = new ArrayList<>();
      IntStream.range(0, target.count()).forEach(i -> pixels.add(new ArrayList<>()));
      for (int i = 0; i < source.count() && target.step() > FINER * source.step(); i++) {
        int holder = longitude ? target.column(source.centre(i)) : target.row(source.centre(i));
        if (holder >= 0) {
          pixels.get(holder).add(i);
        }
      }
      for (int i = 0; i < target.count(); i++) {
        int nearest = longitude ? source.column(target.centre(i)) : source.row(target.centre(i));
        if (pixels.get(i).isEmpty() && nearest >= 0) {
          pixels.get(i).add(nearest);
        }
      }
      needed = pixels.stream().flatMap(List::stream).mapToInt(i -> i).distinct().sorted().toArray();
      places =
          pixels.stream()
              .map(some -> some.stream().mapToInt(i -> Arrays.binarySearch(needed, i)).toArray())
              .toArray(int[][]::new);
    }

    boolean isOneToOne() {
      return IntStream.range(0, places.length)
          .allMatch(i -> places[i].length == 1 && places[i][0] == i);
    }
  }

  private final ChunkCache cache = new ChunkCache();
  private final Map<Path, NetcdfFile> open = new HashMap<>();
  private final int pixelsAtOnce;

  Sampler() {
    this(PIXELS_AT_ONCE);
  }

  Sampler(int pixelsAtOnce) {
    this.pixelsAtOnce = pixelsAtOnce;
  }

  /** Each pixel's mean over the layers that have a value for it, by their weights. Else NaN. */
  float[] mean(Map<Layer, Integer> weights, GridAxis latitude, GridAxis longitude)
      throws Unreadable {
    if (weights.size() == 1) {
      return sample(weights.keySet().iterator().next(), latitude, longitude);
    }
    double[] sums = new double[latitude.count() * longitude.count()];
    int[] totals = new int[sums.length];
    for (Map.Entry<Layer, Integer> layer : weights.entrySet()) {
      float[] values = sample(layer.getKey(), latitude, longitude);
      int weight = layer.getValue();
      for (int i = 0; i < sums.length; i++) {
        if (!Float.isNaN(values[i])) {
          sums[i] += (double) weight * values[i];
          totals[i] += weight;
        }
      }
    }
    float[] means = new float[sums.length];
    for (int i = 0; i < sums.length; i++) {
      means[i] = totals[i] == 0 ? Float.NaN : (float) (sums[i] / totals[i]);
    }
    return means;
  }

  float[] sample(Layer layer, GridAxis latitude, GridAxis longitude) throws Unreadable {
    Match rows = new Match(layer.latitude(), latitude, false);
    Match columns = new Match(layer.longitude(), longitude, true);
    long pixels = (long) rows.needed.length * columns.needed.length;
    if (pixels > pixelsAtOnce && latitude.count() > 1) {
      return inHalves(layer, latitude, longitude);
    }
    if (pixels > 4L * pixelsAtOnce) {
      throw new Unreadable(
          layer, new IOException("its grid is far finer than the tiles need; coarsen it first"));
    }
    float[] source = read(layer, rows.needed, columns.needed);
    Band band = layer.band();
    if (rows.isOneToOne() && columns.isOneToOne()) {
      for (int i = 0; i < source.length; i++) {
        source[i] = band.admits(source[i]) ? source[i] : Float.NaN;
      }
      return source;
    }
    return average(source, band, rows, columns);
  }

  private float[] inHalves(Layer layer, GridAxis latitude, GridAxis longitude) throws Unreadable {
    int half = latitude.count() / 2;
    return FloatBuffer.allocate(latitude.count() * longitude.count())
        .put(sample(layer, latitude.part(0, half), longitude))
        .put(sample(layer, latitude.part(half, latitude.count() - half), longitude))
        .array();
  }

  private static float[] average(float[] source, Band band, Match rows, Match columns) {
    float[] target = new float[rows.places.length * columns.places.length];
    int pixel = 0;
    for (int[] ys : rows.places) {
      for (int[] xs : columns.places) {
        double sum = 0;
        int count = 0;
        for (int y : ys) {
          for (int x : xs) {
            float value = source[y * columns.needed.length + x];
            if (band.admits(value)) {
              sum += value;
              count++;
            }
          }
        }
        target[pixel++] = count == 0 ? Float.NaN : (float) (sum / count);
      }
    }
    return target;
  }

  private float[] read(Layer layer, int[] rows, int[] columns) throws Unreadable {
    try {
      NetcdfFile file = open.get(layer.file());
      if (file == null) {
        file = NetcdfFile.open(layer.file(), cache);
        open.put(layer.file(), file);
      }
      return layer.read(file.variable(layer.variable()).orElseThrow().values(), rows, columns);
    } catch (IOException | RuntimeException e) {
      throw new Unreadable(layer, e);
    }
  }

  @Override
  public void close() throws IOException {
    for (NetcdfFile file : open.values()) {
      file.close();
    }
  }
}
