package io.catchflow.models.joint;

/**
 * How one stock and its fishery are expected to move, before its evidence is read. {@link
 * StateEquations} has the equations.
 *
 * @param fmsy the median of the prior of Fmsy, per year
 * @param shape the mean of the prior of the curve's shape: 1 is Fox's, 2 Schaefer's
 * @param process the error e in the yearly change of ln(B/Bmsy)
 * @param catchError the error d by which the biomass that is fished differs from B
 * @param pressureReturn the share of ln(F/Fmsy) that is undone each year
 * @param pressureStepSd the SD of a usual year's change in ln(F/Fmsy)
 * @param start the mean of ln(B/Bmsy) in the first year
 * @param driftSd the SD of the error that persists in an index or in effort
 */
public record StockDynamics(
    double fmsy,
    double shape,
    Autoregression process,
    Autoregression catchError,
    double pressureReturn,
    double pressureStepSd,
    double start,
    double startSd,
    double driftSd) {}
