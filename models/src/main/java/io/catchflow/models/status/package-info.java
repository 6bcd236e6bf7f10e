/**
 * What every status method takes and gives: the method interface, estimates, reasons and classes.
 */
@NullMarked
package io.catchflow.models.status;

import org.jspecify.annotations.NullMarked;
