package org.mlsl.ground;

import org.mlsl.formula.Relation;

/**
 * {@code clock ⋈ constant} in a query, for the automaton whose location is in {@code
 * automatonCell}; or, with clock 0, for the global clock of that cell.
 */
public record ClockTest(int automatonCell, int clock, Relation relation, long constant) {}
