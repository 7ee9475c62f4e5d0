package org.mlsl.trace;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.mlsl.acta.Network;
import org.mlsl.formula.Formula;
import org.mlsl.query.Query;

/**
 * A trace for people: who does what when, how it goes on, and a picture of the lanes. Of a long
 * trace or a long road it shows a part, and says so. Immutable.
 */
public final class TraceText {
  private final Network network;
  private final Trace trace;
  private final List<Formula> topics;
  private final boolean full;

  private TraceText(Network network, Trace trace, List<Formula> topics, boolean full) {
    this.network = Objects.requireNonNull(network);
    this.trace = Objects.requireNonNull(trace);
    this.topics = topics;
    this.full = full;
  }

  /** Returns the text of a trace, which must be a run of the network. */
  public static TraceText of(Network network, Trace trace) {
    return new TraceText(network, trace, List.of(), false);
  }

  /**
   * Returns this text showing, of a long road, the cars that a query names and those beside them.
   */
  public TraceText about(Query query) {
    return new TraceText(
        network,
        trace,
        Stream.of(
                Optional.of(query.formula()),
                query.consequence(),
                query.term().map(term -> term.eq(term)))
            .flatMap(Optional::stream)
            .toList(),
        full);
  }

  /** Returns this text with every step and car, or else with a readable part of them. */
  public TraceText inFull(boolean everything) {
    return new TraceText(network, trace, topics, everything);
  }

  /**
   * Returns the text.
   *
   * @throws IllegalArgumentException if the trace is no run of the network
   */
  public String text() {
    return new TraceTable(network, trace, topics, full).text();
  }

  @Override
  public String toString() {
    return text();
  }
}
