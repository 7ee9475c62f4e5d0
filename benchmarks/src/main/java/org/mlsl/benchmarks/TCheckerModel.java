package org.mlsl.benchmarks;

import java.util.List;
import java.util.StringJoiner;
import org.mlsl.traffic.Car;
import org.mlsl.traffic.Rational;

/**
 * A road as a TChecker model that is as small as it can be by hand: no observers, and the guards
 * worked out to comparisons of lanes. The general export would make the peer look slower.
 */
final class TCheckerModel {
  private TCheckerModel() {}

  static String of(Road road) {
    StringBuilder text = new StringBuilder("system:lane_change\nevent:e\n");
    for (Car car : road.cars()) {
      text.append(
          "int:1:0:3:#:n$\nint:1:0:3:#:l$\nclock:1:x$\n"
              .replace("#", Integer.toString(car.lane()))
              .replace("$", car.name()));
    }
    for (Car car : road.cars()) {
      text.append(process(road, car));
    }
    return text
        + (road.kind() == Road.Kind.CHAIN
            ? "process:Z\nlocation:Z:idle{initial:}\nlocation:Z:never{labels:never}\n"
            : "");
  }

  private static String process(Road road, Car car) {
    StringJoiner clear = new StringJoiner("&&").setEmptyValue("1==1");
    StringJoiner taken = new StringJoiner("*").setEmptyValue("");
    for (Car other : road.cars()) {
      Rational distance =
          other.position().max(car.position()).minus(other.position().min(car.position()));
      if (!other.equals(car) && distance.compareTo(Rational.of(Road.CAR_SIZE)) < 0) {
        for (String lane : List.of("n" + other.name(), "l" + other.name())) {
          clear.add("l$!=" + lane);
          taken.add("(l$-" + lane + ")");
        }
      }
    }
    // The watched car never reserves, so that a cycle is a run on which it starves.
    boolean watched = road.kind() != Road.Kind.CHAIN && car.name().equals(road.watched());
    String text =
        """
        process:$
        location:$:q0{invariant:x$<=1 : initial:LABEL}
        location:$:q1{invariant:x$<=1LABEL}
        location:$:q2{invariant:x$<=2&&CLEARLABEL}
        location:$:q3{invariant:x$<=3LABEL}
        location:$:qw{invariant:x$<=4LABEL}
        edge:$:q0:q1:e{provided:n$<3 : do:l$=n$+1;x$=0}
        edge:$:q0:q1:e{provided:n$>0 : do:l$=n$-1;x$=0}
        edge:$:q1:q2:e{provided:x$>=1&&CLEAR : do:x$=0}
        edge:$:q3:q0:e{provided:x$>=3 : do:n$=l$;x$=0}
        edge:$:qw:q0:e{provided:x$>=1 : do:x$=0}
        """
            + (taken.length() == 0
                ? ""
                : "edge:$:q1:qw:e{provided:x$>=1&&" + taken + "==0 : do:l$=n$;x$=0}\n")
            + (watched ? "" : "edge:$:q2:q3:e{provided:CLEAR : do:x$=0}\n");
    return text.replace("LABEL", watched ? " : labels:starving" : "")
        .replace("CLEAR", clear.toString())
        .replace("$", car.name());
  }
}
