package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Band;
import io.catchflow.models.satellite.Days;
import io.catchflow.models.satellite.GridAxis;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.processors.tiles.Tiles;
import io.catchflow.readers.netcdf.ChunkCache;
import io.catchflow.readers.netcdf.NetcdfFile;
import io.catchflow.readers.netcdf.Variable;
import io.catchflow.schemas.RejectionCause;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the layers of one file, from its header and a sample of its values. */
final class Layers {
  private static final int SAMPLED_LINES = 24;
  private static final int MISREAD_LIMITS = 10;

  /** A global grid of 15 arc seconds has 3.7 billion. */
  private static final long MOST_PIXELS = 5_000_000_000L;

  private final Path path;
  private final NetcdfFile file;
  private final GridOptions options;
  private final Consumer<String> notice;
  private final List<Layer> layers = new ArrayList<>();

  private Layers(Path path, NetcdfFile file, GridOptions options, Consumer<String> notice) {
    this.notice = notice;
    this.path = path;
    this.file = file;
    this.options = options;
  }

  /** A file's layers: at least one. The cause UNKNOWN_LAYOUT says that it is about other things. */
  static List<Layer> of(Path path, GridOptions options, Consumer<String> notice) throws BadInput {
    try (NetcdfFile file = NetcdfFile.open(path, new ChunkCache())) {
      return new Layers(path, file, options, notice).find();
    } catch (IOException | RuntimeException e) {
      throw unreadable(e);
    }
  }

  static BadInput unreadable(Exception cause) {
    return new BadInput(
        RejectionCause.UNDECODABLE,
        cause instanceof IOException
            ? String.valueOf(cause.getMessage())
            : "the file is damaged (" + cause + ")");
  }

  private List<Layer> find() throws BadInput, IOException {
    List<Variable> fields = file.variables().stream().filter(v -> v.shape().size() >= 2).toList();
    Set<Band> named = EnumSet.noneOf(Band.class);
    List<Variable> others = new ArrayList<>(fields);
    for (GridOptions.Naming naming : options.namings(fields)) {
      Variable variable = file.variable(naming.variable()).orElseThrow();
      add(variable, naming.role(), naming.unit());
      named.add(naming.role().band);
      others.remove(variable);
    }
    for (Role role : Role.values()) {
      Optional<Variable> found = named.contains(role.band) ? Optional.empty() : role.among(others);
      if (found.isPresent()) {
        add(found.get(), role, null);
        named.add(role.band);
      }
    }
    if (layers.isEmpty()) {
      throw new BadInput(
          RejectionCause.UNKNOWN_LAYOUT,
          "none of its grids %s is known as production, chlorophyll, SST, PAR or depth;"
                  .formatted(fields.stream().map(Variable::name).limit(20).toList())
              + " name one with --variable");
    }
    return layers;
  }

  private void add(Variable variable, Role role, @Nullable String givenUnit)
      throws BadInput, IOException {
    if (Coordinate.find(file, variable, true).isEmpty()
        || Coordinate.find(file, variable, false).isEmpty()) {
      throw bad(variable, "has no axes of latitude and longitude; use a mapped product, or regrid");
    }
    Coordinate y = Coordinate.read(file, variable, true);
    Coordinate x = Coordinate.read(file, variable, false);
    if ((long) y.axis().count() * x.axis().count() > MOST_PIXELS) {
      throw bad(variable, "has over " + MOST_PIXELS + " pixels in a time step; cut out a part");
    }
    int time = timeDimension(variable, y, x, role);
    Unit unit = unit(variable, role, givenUnit);
    Function<Boolean, Layer.Field> fields =
        physical ->
            new Layer.Field(
                path,
                variable.name(),
                role.band,
                y,
                x,
                new ValuePacking(variable, physical),
                unit,
                issuedAt());
    int[] origin = new int[variable.shape().size()];
    Layer.Field field = fields.apply(limitsArePhysical(variable, fields, origin));
    if (role.band == Band.ELEVATION) {
      Layer layer = new Layer(field, origin, null);
      boolean down = isPositiveDown(variable, role, plausibleSample(layer, variable));
      layers.add(down ? new Layer(field.negated(), origin, null) : layer);
      return;
    }
    List<Days> periods = Periods.of(path, file, variable, options);
    for (int step = 0; step < periods.size(); step++) {
      Tiles.checkDays(periods.get(step).first(), periods.get(step).last());
      int[] index = origin.clone();
      if (time >= 0) {
        index[time] = step;
      }
      layers.add(new Layer(field, index, periods.get(step)));
    }
    if (plausibleSample(layers.get(layers.size() - 1), variable).length == 0
        && !EmptyGrids.hasValue(layers.subList(layers.size() - periods.size(), layers.size()))) {
      notice.accept(
          "%s has no pixel with a value: each is a fill value, impossible, or outside its valid_min and valid_max"
              .formatted(BadInput.quote(variable.name())));
    }
  }

  /**
   * Some products give whole valid limits in physical units, which as packed ones leave hardly a
   * value.
   */
  private boolean limitsArePhysical(
      Variable variable, Function<Boolean, Layer.Field> fields, int[] origin) throws IOException {
    boolean limited =
        Stream.of("valid_min", "valid_max", "valid_range")
            .flatMap(name -> variable.attributes().numbers(name).stream())
            .anyMatch(limit -> limit.type().isWhole());
    if (!limited || !variable.type().isWhole() || variable.shape().contains(0)) {
      return false;
    }
    int packed = sample(new Layer(fields.apply(false), origin, null), variable).length;
    boolean physical =
        sample(new Layer(fields.apply(true), origin, null), variable).length
            > MISREAD_LIMITS * packed;
    if (physical) {
      notice.accept(
          "the valid limits of %s are read in its physical units, since as packed numbers they would remove nearly every value"
              .formatted(BadInput.quote(variable.name())));
    }
    return physical;
  }

  private static double[] sample(Layer layer, Variable variable) throws IOException {
    float[] pixels =
        layer.read(variable.values(), spread(layer.latitude()), spread(layer.longitude()));
    return IntStream.range(0, pixels.length)
        .mapToDouble(i -> pixels[i])
        .filter(v -> !Double.isNaN(v))
        .toArray();
  }

  /** The place of time among the dimensions, or -1. Any other must have a length of one. */
  private int timeDimension(Variable variable, Coordinate y, Coordinate x, Role role)
      throws BadInput {
    int time =
        Periods.time(file, variable)
            .filter(axis -> role.band != Band.ELEVATION && !axis.dimensions().isEmpty())
            .map(axis -> variable.dimensions().indexOf(axis.dimensions().get(0)))
            .orElse(-1);
    if (y.dimension() == x.dimension()) {
      throw bad(variable, "is a list of points, not a grid");
    }
    for (int i = 0; i < variable.shape().size(); i++) {
      if (i != time && i != y.dimension() && i != x.dimension() && variable.shape().get(i) != 1) {
        throw bad(
            variable,
            "has %s steps of %s, which is no time axis with units such as 'days since 1970-01-01'"
                .formatted(variable.shape().get(i), BadInput.quote(variable.dimensions().get(i))));
      }
    }
    return time;
  }

  private static Unit unit(Variable variable, Role role, @Nullable String given) throws BadInput {
    String text = Objects.requireNonNullElse(given, variable.attributes().text("units"));
    String problem =
        text.isEmpty()
            ? "has no units"
            : "is in " + BadInput.quote(text) + ", which cannot be turned into " + role.band.unit();
    return Unit.of(role.band, text)
        .orElseThrow(
            () ->
                new BadInput(
                    RejectionCause.UNKNOWN_UNIT,
                    "%s %s; state its unit with --variable %s=%s:UNIT"
                        .formatted(
                            BadInput.quote(variable.name()),
                            problem,
                            role.word(),
                            variable.name())));
  }

  /** Many a grid named depth is negative under the sea, and says so only by its values. */
  private static boolean isPositiveDown(Variable variable, Role role, double[] sample) {
    String positive = variable.attributes().text("positive");
    if (!positive.isEmpty()) {
      return positive.equalsIgnoreCase("down");
    }
    return role == Role.DEPTH && Arrays.stream(sample).sum() >= 0;
  }

  /**
   * Some values from all over a layer. If most are impossible, its unit or packing is misstated.
   */
  private static double[] plausibleSample(Layer layer, Variable variable)
      throws BadInput, IOException {
    double[] sample = sample(layer, variable);
    Band band = layer.band();
    // Zero and below often mark land or cloud, and the sign of a depth is yet to be settled.
    double[] impossible =
        Arrays.stream(sample)
            .filter(v -> !band.admits(v) && !(band == Band.ELEVATION && band.admits(-v)))
            .filter(v -> v > 0 || band == Band.SST)
            .toArray();
    if (impossible.length > 0
        && impossible.length >= Arrays.stream(sample).filter(band::admits).count()) {
      throw bad(
          variable,
          "has values such as %s, which cannot be %s; check its units and fill value"
              .formatted((float) impossible[0], band.unit()));
    }
    return sample;
  }

  private static int[] spread(GridAxis axis) {
    int lines = Math.min(SAMPLED_LINES, axis.count());
    return IntStream.range(0, lines).map(i -> (int) ((i + 0.5) * axis.count() / lines)).toArray();
  }

  private @Nullable Instant issuedAt() {
    return Stream.of("date_modified", "date_created")
        .flatMap(name -> Moments.parse(file.attributes().text(name)).stream())
        .max(Comparator.naturalOrder())
        .map(moment -> moment.toInstant(ZoneOffset.UTC))
        .orElse(null);
  }

  private static BadInput bad(Variable variable, String problem) {
    return new BadInput(RejectionCause.BAD_VALUE, BadInput.quote(variable.name()) + " " + problem);
  }
}
