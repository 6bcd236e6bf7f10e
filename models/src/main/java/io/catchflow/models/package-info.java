/** The science, in plain Java, and the list of the methods on offer. */
@NullMarked
package io.catchflow.models;

import org.jspecify.annotations.NullMarked;
