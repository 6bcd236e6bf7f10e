package io.catchflow.checks.ecosystems;

import io.catchflow.app.settings.WholeTable;
import io.catchflow.models.ecosystem.ReferenceArea;
import io.catchflow.models.taxa.Taxon;
import io.catchflow.models.taxa.TaxonTable;
import io.catchflow.processors.ecosystem.StockPlaces;
import io.catchflow.processors.kinds.InputKind;
import io.catchflow.processors.kinds.InputKinds;
import io.catchflow.readers.files.ReadOptions;
import io.catchflow.schemas.Area;
import io.catchflow.schemas.Landing;
import io.catchflow.schemas.PrimaryProduction;
import io.catchflow.schemas.Species;
import io.catchflow.schemas.Wire;
import io.catchflow.schemas.internal.StudyRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/**
 * {@code checks/derive-ecosystems SHARED OUT}: writes the two shipped tables under OUT, as they lie
 * among the resources of {@code models}, and prints the taxon rule's agreement.
 */
public final class DeriveFigures {
  private static final String AREAS_HEADER =
      """
      # Written by checks/derive-ecosystems. docs/ecosystem-figures.md says how.
      # Derived from: primary production of TWAP and NOAA; ecotypes and microplankton shares of FAO Fisheries
      # and Aquaculture Circular 1086 (Rosenberg et al. 2014), tables 11 and 13; FAO's polygons of its areas.
      # Which ecosystems lie in which FAO area is model-labelled.
      # area, name, thousand km2, ecotype; of the mean production: thousand km2, g C/m2, microplankton's share,
      # relative error, ecosystems\
      """;

  private static final String TAXA_HEADER =
      """
      # Written by checks/derive-ecosystems. docs/ecosystem-figures.md says how.
      # Shrunken means, learnt from the Sea Around Us's trophic levels, functional groups and landings, FAO's
      # ASFIS groups and families, and FishBase's lengths.
      # kind, name, ISSCAAP group, species learnt from, trophic level, length in cm, share in open water\
      """;

  private DeriveFigures() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      System.err.println("usage: checks/derive-ecosystems SHARED OUT");
      System.exit(2);
    }
    Path shared = Path.of(args[0]);
    Path out = Path.of(args[1]);
    write(out, ReferenceArea.class, ReferenceArea.FILE, AREAS_HEADER, areas(shared));
    List<KnownSpecies> species = species(shared.resolve("data"));
    write(
        out, TaxonTable.class, TaxonTable.FILE, TAXA_HEADER, TaxonLearning.learn(species).lines());
    System.out.println(
        "Learnt from %s species, %s of them with an ISSCAAP group."
            .formatted(
                species.size(), species.stream().filter(it -> it.taxon().isscaap() != 0).count()));
    RuleAgreement.table(species).forEach(System.out::println);
  }

  private static List<String> areas(Path shared) throws IOException {
    Path folder = shared.resolve("data/ecosystems");
    List<Area> ecosystems = read(folder.resolve("areas.csv"), kindOf(Area.class));
    AreaFigures figures =
        new AreaFigures(
            ecosystems,
            read(folder.resolve("primary-production.csv"), kindOf(PrimaryProduction.class)));
    List<ReferenceArea> areas = new ArrayList<>();
    for (StudyRow row : read(shared.resolve("reference/fao-areas.csv"), new FaoAreaKind())) {
      String members = row.getLabels().getOrDefault(FaoAreaKind.ECOSYSTEMS, "");
      areas.add(
          figures.faoArea(
              row.getStock(),
              Objects.requireNonNull(row.getLabels().get(FaoAreaKind.NAME)),
              Objects.requireNonNull(row.getFigures().get(FaoAreaKind.SIZE)),
              members.isEmpty() ? List.of() : List.of(members.split(" +", -1))));
    }
    ecosystems.forEach(area -> areas.add(figures.ecosystem(area)));
    return areas.stream()
        .sorted(
            Comparator.comparing((ReferenceArea it) -> it.id().length())
                .thenComparing(ReferenceArea::id))
        .map(ReferenceArea::line)
        .toList();
  }

  /** The ecosystems' species, with the taxonomy and size that the other lists have for each. */
  private static List<KnownSpecies> species(Path data) throws IOException {
    Map<String, Taxon> byName = new HashMap<>();
    Map<String, Taxon> byGenus = new HashMap<>();
    for (String folder : List.of("world", "traits")) {
      for (Taxon listed : taxa(data.resolve(folder))) {
        byName.putIfAbsent(listed.name(), listed);
        byGenus.putIfAbsent(listed.genus(), listed);
      }
    }
    Map<String, Double> tonnes = new HashMap<>();
    for (Landing landing : read(data.resolve("ecosystems/landings.csv"), InputKinds.LANDINGS)) {
      String name = Objects.requireNonNull(landing.getSpecies()).toLowerCase(Locale.ROOT);
      tonnes.merge(name, Objects.requireNonNullElse(landing.getTonnes(), 0.0), Double::sum);
    }
    List<KnownSpecies> known = new ArrayList<>();
    for (Taxon own : taxa(data.resolve("ecosystems"))) {
      Taxon same = byName.getOrDefault(own.name().replaceFirst("^(\\S+ \\S+) .*", "$1"), own);
      Taxon kin = same.isscaap() != 0 ? same : byGenus.getOrDefault(own.genus(), own);
      if (own.trophicLevel() != null && tonnes.getOrDefault(own.name(), 0.0) > 0) {
        Taxon all =
            new Taxon(
                own.name(),
                own.functionalGroup(),
                own.trophicLevel(),
                kin.isscaap(),
                kin.order(),
                kin.family(),
                same.habitat(),
                same.lengthCm());
        known.add(new KnownSpecies(all, tonnes.getOrDefault(own.name(), 0.0)));
      }
    }
    return known;
  }

  private static List<Taxon> taxa(Path folder) throws IOException {
    List<Species> species = read(folder.resolve("species.csv"), InputKinds.SPECIES);
    return species.stream()
        .map(it -> StockPlaces.taxon(it.getSpecies(), it.getTraits()))
        .sorted(Comparator.comparing(Taxon::name))
        .toList();
  }

  private static <T extends SpecificRecord> List<T> read(Path file, InputKind<T> kind)
      throws IOException {
    return WholeTable.read(file, kind, ReadOptions.DEFAULT).rows();
  }

  @SuppressWarnings("unchecked") // A kind's wire is that of its records.
  private static <T extends SpecificRecord> InputKind<T> kindOf(Class<T> type) {
    Schema schema = Wire.of(type).schema();
    return (InputKind<T>)
        InputKinds.all().stream()
            .filter(kind -> kind.wire().schema().equals(schema))
            .findAny()
            .orElseThrow();
  }

  private static void write(
      Path out, Class<?> owner, String file, String header, List<String> lines) throws IOException {
    Path folder = Files.createDirectories(out.resolve(owner.getPackageName().replace('.', '/')));
    Files.writeString(
        folder.resolve(file),
        String.join("\n", Stream.concat(header.lines(), lines.stream()).toList()) + "\n");
  }
}
