/** What the words of a heading or a label mean: a quantity, a unit, a gear, a country or a year. */
@NullMarked
package io.catchflow.readers.headings;

import org.jspecify.annotations.NullMarked;
