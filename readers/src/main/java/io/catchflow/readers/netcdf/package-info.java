/** NetCDF-3 and NetCDF-4 files as variables and attributes, read in slices. */
@NullMarked
package io.catchflow.readers.netcdf;

import org.jspecify.annotations.NullMarked;
