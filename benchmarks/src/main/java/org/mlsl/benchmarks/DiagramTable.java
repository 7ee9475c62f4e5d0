package org.mlsl.benchmarks;

import java.math.BigInteger;
import java.util.Locale;
import org.mlsl.digital.SymbolicNetwork;
import org.mlsl.ground.Grounder;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.model.Model;

/** Times the reachable states of {@code Fair} on our diagrams and on JBDD, which must agree. */
final class DiagramTable {
  private DiagramTable() {}

  static void print() {
    System.out.println(
        "\n| Model | States on whole time | mlsl | JBDD | Faster by |\n|---|--:|--:|--:|--:|");
    // The first, small road only warms both up.
    for (int cars = 3; cars <= 5; cars++) {
      FairChain chain = new FairChain(cars, 4);
      Model model = Model.parse(chain.model(""));
      SymbolicNetwork network =
          new SymbolicNetwork(
              new Grounder(model.network()).problem(model.query("A[] true")),
              new ResourceMonitor(Long.MAX_VALUE, 1));
      BinaryDiagrams peer = new BinaryDiagrams(network);
      long start = System.nanoTime();
      BigInteger states = network.countReachable();
      long between = System.nanoTime();
      if (!peer.countReachable().equals(states)) {
        throw new IllegalStateException("JBDD disagrees on " + chain.name());
      }
      double own = (between - start) / 1e9;
      double other = (System.nanoTime() - between) / 1e9;
      if (cars > 3) {
        System.out.printf(
            Locale.ROOT,
            "| %s | %,d | %.2f s | %.2f s | %.1f× |%n",
            chain.name(),
            states,
            own,
            other,
            other / own);
      }
    }
  }
}
