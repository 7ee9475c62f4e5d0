package org.mlsl.elaboration;

import java.util.List;
import org.mlsl.formula.Formula;

/** A guard or invariant, split into its clock constraints and the rest, which has no clock. */
public record Guard(List<ClockConstraint> clocks, Formula condition) {}
