/** The mapping file: how to read other layouts, what makes up a stock, and who includes whom. */
@NullMarked
package io.catchflow.readers.mapping;

import org.jspecify.annotations.NullMarked;
