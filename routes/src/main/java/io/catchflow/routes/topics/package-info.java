/** The topic catalogue, and how clients reach the cluster that holds it. */
@NullMarked
package io.catchflow.routes.topics;

import org.jspecify.annotations.NullMarked;
