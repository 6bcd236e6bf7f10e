/** FAO Circular 1086's comparison of methods: which errs least, when, and what decides it. */
@NullMarked
package io.catchflow.studies.comparison;

import org.jspecify.annotations.NullMarked;
