/**
 * Derives the shipped figures of areas and taxa from the source data, and scores the taxon rule.
 */
@NullMarked
package io.catchflow.checks.ecosystems;

import org.jspecify.annotations.NullMarked;
