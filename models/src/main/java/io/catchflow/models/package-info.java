/**
 * The science, in plain Java. A {@link io.catchflow.models.stock.Stock} goes to one of the {@link
 * io.catchflow.models.StatusMethods}, and an {@link io.catchflow.models.status.Outcome} comes out.
 *
 * <p>This package, {@code stock} and {@code status} are the library's API. Whatever is marked
 * {@code @ApiStatus.Internal}, as all other packages are, may change in any release.
 */
@NullMarked
package io.catchflow.models;

import org.jspecify.annotations.NullMarked;
