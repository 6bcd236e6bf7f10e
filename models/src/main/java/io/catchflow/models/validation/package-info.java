/** How good a method is on stocks of known status: out-of-fold estimates and their scores. */
@NullMarked
package io.catchflow.models.validation;

import org.jspecify.annotations.NullMarked;
