/** The output topics, read back into memory for the API and the exports. */
@NullMarked
package io.catchflow.routes.results;

import org.jspecify.annotations.NullMarked;
