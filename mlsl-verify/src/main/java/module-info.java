/**
 * The zone-based and statistical model checkers for networks of ACTA controllers, and export to
 * other tools.
 */
module org.mlsl.verify {
  requires transitive org.mlsl.controllers;
  requires commons.math3;
  requires java.xml;

  exports org.mlsl.export;
  exports org.mlsl.statistics;
  exports org.mlsl.verify;
  exports org.mlsl.limit to
      org.mlsl.prover,
      org.mlsl.cli;
}
