package io.catchflow.models.production;

import io.catchflow.models.stock.Traits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The five orders that have a shape prior, in their traditional sense.
 *
 * <p>Today's lists, ASFIS among them, file rockfishes and sculpins as suborders of Perciformes, and
 * give tunas, jacks and many other perch-like fishes orders of their own. A family decides where
 * the two systems part it from its neighbours; otherwise the suborder does, and then the order.
 */
public final class TraditionalOrders {
  private static final String FLATFISHES = "Pleuronectiformes";
  private static final String CODS = "Gadiformes";
  private static final String PERCHES = "Perciformes";
  private static final String HERRINGS = "Clupeiformes";
  private static final String SCORPIONFISHES = "Scorpaeniformes";
  private static final String NONE = "";

  /** Their names. */
  static final List<String> NAMES = List.of(FLATFISHES, CODS, PERCHES, HERRINGS, SCORPIONFISHES);

  private static final Map<String, String> BY_FAMILY =
      index(
          Map.of(
              SCORPIONFISHES,
              """
              agonidae anoplopomatidae cottidae cyclopteridae dactylopteridae hemitripteridae
              hexagrammidae hoplichthyidae jordaniidae liparidae normanichthyidae peristediidae
              platycephalidae psychrolutidae scorpaenidae sebastidae setarchidae synanceiidae
              triglidae zanclorhynchidae
              """,
              FLATFISHES,
              """
              achiridae achiropsettidae bothidae citharidae cyclopsettidae cynoglossidae
              oncopteridae paralichthodidae paralichthyidae pleuronectidae poecilopsettidae
              psettodidae rhombosoleidae samaridae scophthalmidae soleidae
              """,
              PERCHES,
              "anarhichadidae callionymidae mullidae trichodontidae zoarcidae",
              NONE,
              "gasterosteidae"));

  private static final Map<String, String> BY_ORDER =
      index(
          Map.of(
              SCORPIONFISHES,
              """
              scorpaeniformes scorpaenoidei cottoidei cottiformes triglioidei trigloidei
              platycephaloidei bembroidei hexagrammoidei anoplopomatoidei dactylopteriformes
              dactylopteroidei
              """,
              FLATFISHES,
              "pleuronectiformes pleuronectoidei psettodoidei soleoidei",
              CODS,
              "gadiformes",
              HERRINGS,
              "clupeiformes",
              PERCHES,
              """
              perciformes percoidei scombroidei scombriformes carangiformes carangaria eupercaria
              ovalentaria istiophoriformes acanthuriformes acropomatiformes anabantiformes
              blenniiformes callionymiformes caproiformes centrarchiformes chaetodontiformes
              cichliformes ephippiformes gerreiformes gobiiformes kurtiformes labriformes
              lobotiformes lutjaniformes moroniformes mulliformes pempheriformes priacanthiformes
              scombrolabraciformes spariformes trachiniformes uranoscopiformes
              """,
              NONE,
              "gasterosteoidei"));

  private TraditionalOrders() {}

  private static Map<String, String> index(Map<String, String> namesByOrder) {
    Map<String, String> index = new HashMap<>();
    namesByOrder.forEach((order, names) -> words(names).forEach(name -> index.put(name, order)));
    return Map.copyOf(index);
  }

  private static Stream<String> words(@Nullable String text) {
    return Arrays.stream(
        Objects.requireNonNullElse(text, "").toLowerCase(Locale.ROOT).split("[^a-z]+"));
  }

  /** One of {@link #NAMES}; empty for any other order, or an unknown one. */
  public static Optional<String> of(Traits traits) {
    return last(traits.family(), BY_FAMILY)
        .or(() -> last(traits.order(), BY_ORDER))
        .filter(NAMES::contains);
  }

  /** A suborder follows its order, as in "PERCIFORMES (SCORPAENOIDEI)", so the last word wins. */
  private static Optional<String> last(@Nullable String text, Map<String, String> known) {
    return words(text).flatMap(word -> Stream.ofNullable(known.get(word))).reduce((a, b) -> b);
  }
}
