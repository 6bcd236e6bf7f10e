package io.catchflow.studies.diagnosis;

import io.catchflow.studies.output.NumberTable;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words and units that the page and the terminal show for the codes of the CSV files. */
final class Wording {
  private static final Map<String, String> WORDS =
      Map.ofEntries(
          Map.entry("bbmsy", "B/Bmsy"),
          Map.entry("ffmsy", "F/Fmsy"),
          Map.entry("k", "carrying capacity K, tonnes"),
          Map.entry("msy", "MSY, tonnes a year"),
          Map.entry("bmsy", "Bmsy, tonnes"),
          Map.entry("fmsy", "Fmsy, per year"),
          Map.entry("r", "growth rate r, per year"),
          Map.entry("shape", "shape n of the curve"),
          Map.entry("bmsy_over_k", "Bmsy over K"),
          Map.entry("process_sd", "SD of the yearly error in ln B"),
          Map.entry("extra_sd", "SD of a series' error beyond its CV"),
          Map.entry("observation_sd", "SD of a series' error"),
          Map.entry("beta", "exponent of an index"),
          Map.entry("msy_lower_bound", "least MSY that the history needs"),
          Map.entry("split_rhat", "R-hat"),
          Map.entry("effective_sample_size", "effective draws"),
          Map.entry("runs_test_p", "runs test, p"),
          Map.entry("mohns_rho", "Mohn's rho"),
          Map.entry("hindcast_mase", "hindcast error, MASE"),
          Map.entry("p_below_bmsy", "chance of B under Bmsy"),
          Map.entry("catch_at_fmsy", "catch at Fmsy, tonnes"),
          Map.entry("advice", "catch advice, tonnes"),
          Map.entry("density_dependence_p", "density dependence, p"),
          Map.entry("bbmsy_error", "relative error of B/Bmsy"),
          Map.entry("ffmsy_error", "relative error of F/Fmsy"),
          Map.entry("peel", "years removed"),
          Map.entry("drift_p", "drift, p"));

  private static final Pattern NUMBERED = Pattern.compile("(.+)_(\\d+)");

  private Wording() {}

  static String of(String code) {
    Matcher numbered = NUMBERED.matcher(code);
    return numbered.matches()
        ? of(numbered.group(1)) + ", series " + numbered.group(2)
        : WORDS.getOrDefault(code, code.replace('_', ' '));
  }

  static List<String> header(NumberTable table) {
    return table.header().stream().map(Wording::of).toList();
  }
}
