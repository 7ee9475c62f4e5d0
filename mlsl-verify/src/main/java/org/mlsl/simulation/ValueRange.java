package org.mlsl.simulation;

import org.mlsl.traffic.Rational;

/**
 * What a run can measure, known without making one. Runs leave out the constant of a term, so that
 * it is never rounded; the ends are rounded outwards, and leave it out too.
 *
 * @param greatest infinite for a count
 */
public record ValueRange(Rational constant, double least, double greatest) {}
