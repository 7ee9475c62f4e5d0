package org.mlsl.ground;

import org.mlsl.road.Cars;
import org.mlsl.traffic.Car;

/** The lanes of a car as one number: four times its lower reserved lane, plus what else it has. */
public final class LaneCode {
  /** The result of an action that is a modelling error. */
  public static final long FAULT = -1;

  private static final int ONE_LANE = 0;
  private static final int TWO_LANES = 1;
  private static final int CLAIM_ABOVE = 2;
  private static final int CLAIM_BELOW = 3;

  private LaneCode() {}

  static long highest(int lanes) {
    return 4L * lanes - 1;
  }

  /** Tells whether a number is the code of some car on a road with so many lanes. */
  public static boolean isValid(long code, int lanes) {
    long lane = code >> 2;
    long kind = code & 3;
    long other = kind == ONE_LANE ? lane : kind == CLAIM_BELOW ? lane - 1 : lane + 1;
    return Math.min(lane, other) >= 0 && Math.max(lane, other) < lanes;
  }

  static long of(Car car) {
    int lane = car.lane();
    return 4L * lane
        + (car.reserves(lane + 1)
            ? TWO_LANES
            : car.claims(lane + 1) ? CLAIM_ABOVE : car.claims(lane - 1) ? CLAIM_BELOW : ONE_LANE);
  }

  static Car apply(long code, Car car) {
    int lane = (int) (code >> 2);
    Car plain = Cars.onLane(car, lane);
    return switch ((int) (code & 3)) {
      case TWO_LANES -> plain.claim(lane + 1).reserve();
      case CLAIM_ABOVE -> plain.claim(lane + 1);
      case CLAIM_BELOW -> plain.claim(lane - 1);
      default -> plain;
    };
  }

  public static long claim(long code, long lane, int lanes) {
    if ((code & 3) != ONE_LANE || lane < 0 || lane >= lanes || Math.abs(lane - (code >> 2)) != 1) {
      return FAULT;
    }
    return code + (lane > (code >> 2) ? CLAIM_ABOVE : CLAIM_BELOW);
  }

  public static long unclaim(long code) {
    return (code & 3) == TWO_LANES ? code : code & ~3L;
  }

  public static long reserve(long code) {
    return switch ((int) (code & 3)) {
      case CLAIM_ABOVE -> (code & ~3L) + TWO_LANES;
      case CLAIM_BELOW -> (code & ~3L) - 4 + TWO_LANES;
      default -> code;
    };
  }

  public static long keep(long code, long lane) {
    if ((code & 3) == TWO_LANES) {
      return lane == (code >> 2) || lane == (code >> 2) + 1 ? 4 * lane : FAULT;
    }
    return lane == (code >> 2) ? code : FAULT;
  }
}
