package org.mlsl.timing;

import java.util.ArrayList;
import java.util.List;
import org.mlsl.limit.ResourceMonitor;
import org.mlsl.trace.Trace;
import org.mlsl.traffic.Rational;

/**
 * A run as transitions with their times.
 *
 * @param stem the events before the loop, or all of them if there is none
 * @param stemEnd the time at which the loop starts, or the run ends
 * @param loop the events of one round
 * @param period how long that round takes
 * @param periodic whether the same delays, and not only the same edges, can repeat for ever
 * @param faulty whether the last event is a modelling error
 */
public record Schedule(
    List<Event> stem,
    Rational stemEnd,
    Trace.End end,
    List<Event> loop,
    Rational period,
    boolean periodic,
    boolean faulty) {
  public static Schedule finite(List<Event> events, Rational endTime, Trace.End end) {
    return new Schedule(events, endTime, end, List.of(), Rational.ZERO, false, false);
  }

  public static Schedule toFault(List<Event> events) {
    return new Schedule(
        events,
        events.get(events.size() - 1).time(),
        Trace.End.STATE,
        List.of(),
        Rational.ZERO,
        false,
        true);
  }

  /** Tells whether the run is known up to any time. */
  public boolean diverges() {
    return end == Trace.End.WAIT || (periodic && period.signum() > 0);
  }

  /** The same run, with a stem that lasts at least up to a time if the run diverges. */
  public Schedule unrolledPast(Rational time) {
    if (!diverges()) {
      return this;
    } else if (end == Trace.End.WAIT) {
      return finite(stem, stemEnd.max(time), end);
    }
    List<Event> longer = new ArrayList<>(stem);
    Rational shift = Rational.ZERO;
    for (; stemEnd.plus(shift).compareTo(time) < 0; shift = shift.plus(period)) {
      ResourceMonitor.poll();
      longer.addAll(later(loop, shift));
    }
    return new Schedule(longer, stemEnd.plus(shift), end, later(loop, shift), period, true, false);
  }

  private static List<Event> later(List<Event> events, Rational delay) {
    return events.stream().map(event -> event.later(delay)).toList();
  }

  /** The stem up to a time within it, without the events of that instant. */
  public Schedule until(Rational time) {
    return finite(
        stem.stream().filter(event -> event.time().compareTo(time) < 0).toList(),
        time,
        Trace.End.STATE);
  }

  /**
   * The same run of a part of a network, in which automaton i is the whole's {@code members[i]}.
   */
  public Schedule within(List<Integer> members) {
    return new Schedule(
        renumbered(stem, members),
        stemEnd,
        end,
        renumbered(loop, members),
        period,
        periodic,
        faulty);
  }

  private static List<Event> renumbered(List<Event> events, List<Integer> members) {
    return events.stream().map(event -> event.within(members)).toList();
  }
}
