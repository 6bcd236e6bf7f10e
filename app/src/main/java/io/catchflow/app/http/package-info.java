/** The read-only HTTP API, with health and metrics. */
@NullMarked
package io.catchflow.app.http;

import org.jspecify.annotations.NullMarked;
