package io.catchflow.app.pages;

import io.catchflow.app.export.RecordJson;
import io.catchflow.schemas.AnnualCatch;
import io.catchflow.schemas.CatchState;
import io.catchflow.schemas.ClassShares;
import io.catchflow.schemas.EcosystemRecipe;
import io.catchflow.schemas.MethodResult;
import io.catchflow.schemas.ProjectedYear;
import io.catchflow.schemas.Quantiles;
import io.catchflow.schemas.Recipe;
import io.catchflow.schemas.StockProjection;
import io.catchflow.schemas.StockStatus;
import io.catchflow.schemas.YearEstimate;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Makes results small enough that the world's fit in one page. {@code packed.js} undoes it. */
final class Packing {
  private static final int DIGITS = 4;
  private static final int LEVEL = 8;
  private static final int BASE = 91;
  private static final int BITS_IN_A_PAIR = 13;

  private Packing() {}

  /** The value with its estimates rounded, and without what no view shows. Input stays exact. */
  static @Nullable Object slim(@Nullable Object value) {
    if (value instanceof Quantiles q) {
      return Map.of("$q", levels(q));
    }
    if (value instanceof MethodResult fit) {
      return slim(with(fit, "years", estimates(fit.getYears())));
    }
    if (value instanceof StockProjection future) {
      return slim(with(future, "years", projected(future.getYears())));
    }
    if (value instanceof StockStatus stock) {
      return slim(with(stock, "landings", catches(stock.getLandings())));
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

  private static Map<String, @Nullable Object> with(
      IndexedRecord record, String field, Object packed) {
    Map<String, @Nullable Object> fields = RecordJson.fields(record, unshown(record));
    fields.put(field, packed);
    return fields;
  }

  /** The last year keeps more digits, since its class is read from them. */
  private static Object estimates(List<YearEstimate> years) {
    if (years.isEmpty()) {
      return years;
    }
    List<YearEstimate> earlier = years.subList(0, years.size() - 1);
    Steps steps = new Steps().column(earlier, YearEstimate::getYear);
    ratios(earlier, YearEstimate::getBbmsy, steps);
    ratios(earlier, YearEstimate::getFfmsy, steps);
    return Map.of(
        "$y",
        List.of(
            steps.toString(),
            RecordJson.fields(years.get(earlier.size()), Set.of("probabilities", "overfishing"))));
  }

  private static Object projected(List<ProjectedYear> years) {
    Steps steps = new Steps().column(years, ProjectedYear::getYear);
    ratios(years, ProjectedYear::getBbmsy, steps);
    return Map.of("$p", steps.column(years, it -> Steps.chance(it.getOverfished())).toString());
  }

  /** Each quantile less the one below it, which changes little from year to year. */
  private static <T> void ratios(List<T> rows, Function<T, @Nullable Quantiles> of, Steps to) {
    for (int level = 0; level < 5; level++) {
      int at = level;
      to.column(rows, row -> ratio(of.apply(row), at) - ratio(of.apply(row), at - 1));
    }
  }

  private static long ratio(@Nullable Quantiles q, int level) {
    return q == null || level < 0 ? 0 : Steps.ratio((Double) q.get(level));
  }

  /** A year that has nothing to it but its tonnes is that number alone. */
  private static Object catches(List<AnnualCatch> years) {
    List<Object> figures = new ArrayList<>();
    for (AnnualCatch it : years) {
      Double tonnes = it.getTonnes();
      if (tonnes == null
          || !it.equals(
              new AnnualCatch(it.getYear(), tonnes, null, CatchState.REPORTED, false, null))) {
        figures.add(it);
      } else if (tonnes == tonnes.longValue()) {
        figures.add(tonnes.longValue());
      } else {
        figures.add(tonnes);
      }
    }
    return Map.of(
        "$c", List.of(new Steps().column(years, AnnualCatch::getYear).toString(), figures));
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
    if (record instanceof MethodResult) {
      return Set.of("diagnostics", "members");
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

  /** JSON, deflated and in base 91. */
  static String compressed(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(LEVEL);
    deflater.setStrategy(Deflater.FILTERED);
    try (OutputStream out = new DeflaterOutputStream(bytes, deflater, 1 << 16)) {
      out.write(RecordJson.of(slim(value)).getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return inBase91(bytes.toByteArray());
  }

  /** Two characters for 13 bits, lowest first, which takes 8% less room than base 64. */
  private static String inBase91(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    int bits = 0;
    int held = 0;
    for (byte next : bytes) {
      bits |= Byte.toUnsignedInt(next) << held;
      held += Byte.SIZE;
      if (held >= BITS_IN_A_PAIR) {
        int pair = bits % (1 << BITS_IN_A_PAIR);
        text.append(digit(pair % BASE)).append(digit(pair / BASE));
        bits >>= BITS_IN_A_PAIR;
        held -= BITS_IN_A_PAIR;
      }
    }
    // A lone last character stands for six bits, so the padding never makes up a byte.
    if (held > 0) {
      text.append(digit(bits % BASE));
    }
    if (held > BITS_IN_A_PAIR / 2) {
      text.append(digit(bits / BASE));
    }
    return text.toString();
  }

  /** From # to ~, without the one that could end a script element. */
  private static char digit(int value) {
    return (char) ('#' + value < '<' ? '#' + value : '#' + value + 1);
  }
}
