package io.catchflow.processors.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The codes of fishing areas, and how they nest: 27.4.a lies in 27.4, which lies in 27. */
public final class AreaCodes {
  private static final Pattern FAO =
      Pattern.compile(
          "(?i)FAO[ _-]?(?:major )?(?:fishing )?(?:area[ _-]?)?(\\d\\d?(?:\\.[\\w.]+)?)");
  private static final Pattern LME = Pattern.compile("(?i)LME[ _-]?0?(\\d\\d?)");
  private static final Pattern LEVEL = Pattern.compile("(?i)_(?!nk$)");
  private static final Pattern PADDED = Pattern.compile("\\d+\\.0");

  /** Ends the code of the part of an area whose finer place is not known. */
  private static final String NOT_KNOWN = "_nk";

  private AreaCodes() {}

  /** As {@link #id}, and with dots between its levels: {@code 27_4_a} is 27.4.a. */
  public static String canonical(String area) {
    String id = id(area);
    return id.indexOf('_') > 0 && Character.isDigit(id.charAt(0))
        ? LEVEL.matcher(id).replaceAll(".")
        : id;
  }

  /** {@code FAO 27} as 27 and {@code LME 22} as LME22. Any other text stays as it is. */
  public static String id(String area) {
    if (area.isEmpty() || Character.isDigit(area.charAt(0))) {
      return unpadded(area);
    }
    Matcher code = FAO.matcher(area);
    if (code.matches()) {
      return code.group(1);
    }
    return code.usePattern(LME).matches() ? "LME" + code.group(1) : area;
  }

  /** A table library that met an empty cell in the column writes area 27 as 27.0. */
  public static String unpadded(String area) {
    return area.endsWith(".0") && PADDED.matcher(area).matches()
        ? area.substring(0, area.length() - ".0".length())
        : area;
  }

  /** The area and those that it lies in, from the narrowest, in lower case. */
  public static List<String> outwards(String area) {
    List<String> areas = new ArrayList<>();
    String code = canonical(area).toLowerCase(Locale.ROOT);
    areas.add(code);
    if (code.isEmpty() || !Character.isDigit(code.charAt(0))) {
      return areas;
    }
    if (code.endsWith(NOT_KNOWN)) {
      code = code.substring(0, code.length() - NOT_KNOWN.length());
      areas.add(code);
    }
    for (int dot = code.lastIndexOf('.'); dot > 0; dot = code.lastIndexOf('.', dot - 1)) {
      areas.add(code.substring(0, dot));
    }
    return areas;
  }

  /** Whether the first area is the second, or lies in it. */
  public static boolean within(String area, String wider) {
    return outwards(area).contains(canonical(wider).toLowerCase(Locale.ROOT));
  }

  /** The major area that a subarea lies in, else the area itself. */
  public static String major(String area) {
    List<String> areas = outwards(area);
    return areas.size() == 1 ? canonical(area) : areas.get(areas.size() - 1);
  }
}
