/**
 * The cleaning stage: the JSON or Avro on an input topic becomes a fact, or a rejection that says
 * what is wrong.
 */
@NullMarked
package io.catchflow.processors.cleaning;

import org.jspecify.annotations.NullMarked;
