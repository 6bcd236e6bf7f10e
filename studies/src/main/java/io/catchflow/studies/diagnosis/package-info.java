/**
 * The page and the tables of {@code diagnose}. Each section writes its numbers, and plots those.
 */
@NullMarked
package io.catchflow.studies.diagnosis;

import org.jspecify.annotations.NullMarked;
