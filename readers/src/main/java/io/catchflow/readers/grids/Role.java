package io.catchflow.readers.grids;

import io.catchflow.models.satellite.Band;
import io.catchflow.processors.cells.Cells;
import io.catchflow.processors.refusal.BadInput;
import io.catchflow.readers.netcdf.Variable;
import io.catchflow.schemas.RejectionCause;
import java.util.List;
import java.util.Optional;

/** What a variable can be taken for, and the names by which it is known, the likeliest first. */
enum Role {
  NPP(
      Band.NPP,
      "npp productivity primary_production primprod pp intpp netpp",
      "net_primary_productivity_of_biomass_expressed_as_carbon"
          + "|net_primary_mole_productivity_of_biomass_expressed_as_carbon_by_phytoplankton"
          + "|(net_)?primary_productivity_of(_biomass_expressed_as)?_carbon"),
  CHLOROPHYLL(
      Band.CHLOROPHYLL,
      "chlor_a chlorophyll chlorophyll_a chla chl_a chl chl_ocx chl_oc3 chl1_mean",
      "(mass_)?concentration(_of)?_chlorophyll(_a|_concentration)?_in_sea_water"
          + "|mass_concentration_of_phytoplankton_expressed_as_chlorophyll_in_sea_water"),
  SST(
      Band.SST,
      "sst analysed_sst sea_surface_temperature sst4 sst_triple sstmasked crw_sst tos",
      "sea_surface_((foundation|skin|subskin)_)?temperature"),
  PAR(
      Band.PAR,
      "par par_mean",
      "surface_downwelling_photosynthetic_(photon|radiative)_flux_in_air"),
  MICRO_SHARE(Band.MICRO_SHARE, "micro_share micro_fraction f_micro fmicro", ""),
  ELEVATION(
      Band.ELEVATION,
      "elevation rose altitude topo relief z",
      "height_above_mean_sea_level|altitude|surface_altitude|bedrock_altitude"),
  DEPTH(Band.ELEVATION, "depth deptho bathymetry bathy", "sea_floor_depth(_below_\\w+)?");

  final Band band;
  private final String usualNames;
  private final String standardNames;

  Role(Band band, String usualNames, String standardNames) {
    this.band = band;
    this.usualNames = usualNames;
    this.standardNames = standardNames;
  }

  String word() {
    return Cells.text(this);
  }

  /** The variable with the likeliest usual name, else the one with a standard name. */
  Optional<Variable> among(List<Variable> variables) throws BadInput {
    for (String name : usualNames.split(" ", -1)) {
      Optional<Variable> found =
          variables.stream().filter(v -> v.name().equalsIgnoreCase(name)).findFirst();
      if (found.isPresent()) {
        return found;
      }
    }
    List<Variable> standard =
        variables.stream()
            .filter(v -> !v.attributes().text("standard_name").isEmpty())
            .filter(v -> v.attributes().text("standard_name").matches(standardNames))
            .toList();
    if (standard.size() > 1) {
      throw new BadInput(
          RejectionCause.CONFLICT,
          "%s could each be %s; choose with --variable %s=NAME"
              .formatted(standard.stream().map(Variable::name).toList(), word(), word()));
    }
    return standard.stream().findFirst();
  }
}
