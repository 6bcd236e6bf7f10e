package io.catchflow.app.pages;

import io.catchflow.app.export.RecordJson;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.YearEstimate;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Makes results small enough that the world's fit in one page. {@code report.js} undoes it. */
final class Packing {
  private static final int DIGITS = 4;
  private static final int QUICK_LEVEL = 3;

  private Packing() {}

  /** The value with its estimates rounded, and without what no view shows. Input stays exact. */
  static @Nullable Object slim(@Nullable Object value) {
    if (value instanceof Quantiles q) {
      return Map.of("$q", levels(q));
    }
    if (value instanceof YearEstimate it) {
      Quantiles ffmsy = it.getFfmsy();
      return Map.of(
          "$y",
          Arrays.asList(it.getYear(), levels(it.getBbmsy()), ffmsy == null ? null : levels(ffmsy)));
    }
    if (value instanceof ClassShares p) {
      return slim(
          RecordJson.fields(
              new ClassShares(
                  round(p.getOverfished()),
                  round(p.getMaximallySustainablyFished()),
                  round(p.getUnderfished())),
              Set.of()));
    }
    if (value instanceof IndexedRecord record) {
      return slim(RecordJson.fields(record, unshown(record)));
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> slim = new LinkedHashMap<>();
      map.forEach((key, entry) -> slim.put(key, slim(entry)));
      return slim;
    }
    return value instanceof List<?> list ? list.stream().map(Packing::slim).toList() : value;
  }

  private static double[] levels(Quantiles q) {
    return new double[] {
      round(q.getQ025()),
      round(q.getQ25()),
      round(q.getQ50()),
      round(q.getQ75()),
      round(q.getQ975())
    };
  }

  private static Set<String> unshown(IndexedRecord record) {

    if (record instanceof EcosystemRecipe) {
      return Set.of("foodWeb");
    }
    if (record instanceof StockStatus) {
      return Set.of("comparison");
    }
    return record instanceof Recipe ? Set.of("options", "versions") : Set.of();
  }

  private static double round(double value) {
    double size = Math.abs(value);
    if (!(size > 1e-18 && size < 1e18)) {
      return value;
    }
    double scale = Math.pow(10, Math.max(0, DIGITS - 1 - Math.floor(Math.log10(size))));
    return Math.rint(value * scale) / scale;
  }

  /** JSON that cannot end the script element that holds it. */
  static String json(Object value) {
    return RecordJson.of(slim(value)).replace("<", "\\u003c");
  }

  /** JSON, deflated and in base 64. */
  static String compressed(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(QUICK_LEVEL);
    try (OutputStream out = new DeflaterOutputStream(bytes, deflater, 1 << 16)) {
      out.write(RecordJson.of(slim(value)).getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
