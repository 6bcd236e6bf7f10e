/** Tests of harvest rules in closed loop, on the operating model. */
@NullMarked
package io.catchflow.studies.management;

import org.jspecify.annotations.NullMarked;
