package io.catchflow.models.satellite;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tile's mean daily production over some days, pixel by pixel. */
final class Rates {
  /** In mg C m-2 day-1; NaN where it is not known. */
  final float[] carbon;

  /** Microplankton's share of that; NaN where it is not known. */
  final float[] microShare;

  /** The bits of each pixel's {@link Source}s. */
  final byte[] sources;

  Rates(int size) {
    carbon = new float[size];
    microShare = new float[size];
    sources = new byte[size];
    Arrays.fill(carbon, Float.NaN);
    Arrays.fill(microShare, Float.NaN);
  }

  static Rates of(Tile tile, List<Daylight> suns, Vgpm vgpm, SizeClasses sizes) {
    Rates rates = new Rates(tile.latitude().count() * tile.longitude().count());
    float[] given = tile.bands().get(Band.NPP);
    float[] chlorophyll = tile.bands().get(Band.CHLOROPHYLL);
    float[] sst = tile.bands().get(Band.SST);
    if (given != null) {
      System.arraycopy(given, 0, rates.carbon, 0, given.length);
      Arrays.fill(rates.sources, (byte) Source.GIVEN_RATES.bit());
    } else if (chlorophyll != null && sst != null) {
      for (int row = 0; row < tile.latitude().count(); row++) {
        rates.model(tile, row, chlorophyll, sst, suns, vgpm);
      }
    }
    rates.split(tile.bands().get(Band.MICRO_SHARE), chlorophyll, sizes);
    return rates;
  }

  /** Production is linear in day length, so the mean over the days is exact. */
  private void model(
      Tile tile, int row, float[] chlorophyll, float[] sst, List<Daylight> suns, Vgpm vgpm) {
    float[] par = tile.bands().get(Band.PAR);
    double latitude = Math.max(-90, Math.min(90, tile.latitude().centre(row)));
    double hours = suns.stream().mapToDouble(sun -> sun.hours(latitude)).sum() / suns.size();
    double clearHours = Double.NaN;
    int columns = tile.longitude().count();
    for (int pixel = row * columns; pixel < (row + 1) * columns; pixel++) {
      if (Float.isNaN(chlorophyll[pixel]) || Float.isNaN(sst[pixel])) {
        continue;
      }
      boolean measured = par != null && !Float.isNaN(par[pixel]);
      if (!measured && Double.isNaN(clearHours)) {
        clearHours = clearSkyHours(latitude, suns);
      }
      double light = par != null && measured ? hours * Vgpm.saturation(par[pixel]) : clearHours;
      carbon[pixel] = (float) (vgpm.hourly(chlorophyll[pixel], sst[pixel]) * light);
      sources[pixel] = (byte) (Source.VGPM.bit() | (measured ? 0 : Source.CLEAR_SKY_PAR.bit()));
    }
  }

  private static double clearSkyHours(double latitude, List<Daylight> suns) {
    double sum = 0;
    for (Daylight sun : suns) {
      sum += sun.hours(latitude) * Vgpm.saturation(sun.clearSkyPar(latitude));
    }
    return sum / suns.size();
  }

  private void split(float @Nullable [] given, float @Nullable [] chlorophyll, SizeClasses sizes) {
    for (int pixel = 0; pixel < carbon.length; pixel++) {
      if (given != null && !Float.isNaN(given[pixel])) {
        split(pixel, given[pixel], Source.GIVEN_SIZES);
      } else if (chlorophyll != null && !Float.isNaN(chlorophyll[pixel])) {
        split(pixel, sizes.microShare(chlorophyll[pixel]), Source.MODELLED_SIZES);
      }
    }
  }

  private void split(int pixel, double shareOfChlorophyll, Source source) {
    microShare[pixel] = (float) (SizeClasses.PRODUCTION_PER_CHLOROPHYLL * shareOfChlorophyll);
    sources[pixel] |= (byte) source.bit();
  }
}
