package io.catchflow.app.pages;

import io.catchflow.models.catalogue.MethodCatalogue;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.kinds.KindOfSeries;
import io.catchflow.studies.chart.PageAssets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files of the pages, which come from Catchflow's own jars and from no other host. */
public final class Assets {
  private static final Pattern IMPORT =
      Pattern.compile("^import \\{[^}]*} from \"\\./([\\w-]+\\.js)\";$", Pattern.MULTILINE);
  private static final Pattern EXPORT = Pattern.compile("^export ", Pattern.MULTILINE);

  private Assets() {}

  public static String styles() {
    return text("style.css") + text("map.css") + text("paper.css");
  }

  public static String dashboardScript() {
    return script("dashboard.js");
  }

  public static String dashboard() {
    return page(
        "<link rel=\"stylesheet\" href=\"assets/style.css\">",
        "<script src=\"assets/charts.js\"></script>\n"
            + "<script type=\"module\" src=\"assets/dashboard.js\"></script>");
  }

  /** The frame that both pages share, with more in its head and at the end of its body. */
  static String page(String head, String end) {
    String[] frame = text("page.html").split("<!-- (head|end) -->", -1);
    return frame[0] + head + frame[1] + end + frame[2];
  }

  /**
   * A module after all that it imports, as one, since a page opened from disk cannot import. So no
   * two modules may declare the same name.
   */
  static String script(String module) {
    StringBuilder joined = new StringBuilder("const CATALOGUE = " + catalogue() + ";\n");
    join(module, new HashSet<>(), joined);
    return joined.toString();
  }

  /** The methods and the kinds of series, so that the pages keep no list of their own. */
  private static String catalogue() {
    Map<String, Object> series = new LinkedHashMap<>();
    for (KindOfSeries kind : KindOfSeries.values()) {
      series.put(kind.word(), List.of(kind.label(), Cells.text(kind.unit())));
    }
    Map<String, @Nullable Object> catalogue = new LinkedHashMap<>();
    catalogue.put("methods", MethodCatalogue.descriptions());
    catalogue.put("series", series);
    catalogue.put("release", Assets.class.getPackage().getImplementationVersion());
    return Packing.json(catalogue);
  }

  private static void join(String module, Set<String> seen, StringBuilder joined) {
    if (seen.add(module)) {
      Matcher imports = IMPORT.matcher(text(module));
      while (imports.find()) {
        join(imports.group(1), seen, joined);
      }
      joined.append(EXPORT.matcher(imports.replaceAll("")).replaceAll(""));
    }
  }

  private static String text(String name) {
    return PageAssets.text(Assets.class, name);
  }
}
