package io.catchflow.checks.ecosystems;

import io.catchflow.models.taxa.Node;
import io.catchflow.models.taxa.NodeRule;
import io.catchflow.models.taxa.Taxon;
import java.util.Objects;

/**
 * A species to learn from.
 *
 * @param taxon has a functional group and a trophic level; its ISSCAAP group may be unknown
 * @param tonnes all its landings
 */
record KnownSpecies(Taxon taxon, double tonnes) {
  double level() {
    return Objects.requireNonNull(taxon.trophicLevel());
  }

  Node node() {
    return NodeRule.ofFunctionalGroup(taxon.functionalGroup(), level()).orElseThrow();
  }
}
