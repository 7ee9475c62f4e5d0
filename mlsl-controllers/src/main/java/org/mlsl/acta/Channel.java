package org.mlsl.acta;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Term;
import org.mlsl.traffic.Rational;

/**
 * A channel on which instances synchronise, or a family of them with one for each car. Immutable.
 */
public final class Channel {
  private final String name;
  private final boolean broadcast;
  private final boolean urgent;
  private final @Nullable Domain indexes;
  private final List<Domain> values;

  private Channel(
      String name,
      boolean broadcast,
      boolean urgent,
      @Nullable Domain indexes,
      List<Domain> values) {
    this.name = Objects.requireNonNull(name);
    this.broadcast = broadcast;
    this.urgent = urgent;
    this.indexes = indexes;
    this.values = values;
  }

  /** Returns a channel that joins one sender and one receiver. */
  public static Channel handshake(String name) {
    return new Channel(name, false, false, null, List.of());
  }

  /** Returns a channel that joins a sender and every other instance that can receive. */
  public static Channel broadcast(String name) {
    return new Channel(name, true, false, null, List.of());
  }

  /** Returns the family with one such channel for each car. */
  public Channel perCar() {
    return new Channel(name, broadcast, urgent, Domain.cars(), values);
  }

  /**
   * Returns the family of so many such channels, which count from 0.
   *
   * @throws IllegalArgumentException if that is not at least 1
   */
  public Channel array(int size) {
    if (size < 1) {
      throw new IllegalArgumentException("an array has at least 1 element, not " + size);
    }
    return new Channel(name, broadcast, urgent, Domain.range(0, size - 1), values);
  }

  /** Returns this channel as one on which a step lets no time pass while its guards hold. */
  public Channel urgent() {
    return new Channel(name, broadcast, true, indexes, values);
  }

  /** Returns this channel carrying one value from each domain. */
  public Channel carrying(Domain... domains) {
    return new Channel(name, broadcast, urgent, indexes, List.of(domains));
  }

  /** Tells whether it is urgent. */
  public boolean isUrgent() {
    return urgent;
  }

  /** Returns what picks a channel, if this is a family. */
  public Optional<Domain> indexes() {
    return Optional.ofNullable(indexes);
  }

  /** Returns the domains of the values that it carries. */
  public List<Domain> values() {
    return values;
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Tells whether this is a broadcast channel. */
  public boolean isBroadcast() {
    return broadcast;
  }

  /** Tells whether there is one channel for each car. */
  public boolean isPerCar() {
    return Domain.cars().equals(indexes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Channel channel
        && name.equals(channel.name)
        && broadcast == channel.broadcast
        && urgent == channel.urgent
        && Objects.equals(indexes, channel.indexes)
        && values.equals(channel.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, broadcast, urgent, indexes, values);
  }

  /** Returns the declaration in a model file. */
  @Override
  public String toString() {
    StringJoiner carried = new StringJoiner(", ", "(", ")").setEmptyValue("");
    values.forEach(domain -> carried.add(domain.isCars() ? "car" : domain.toString()));
    return (urgent ? "urgent " : "")
        + (broadcast ? "broadcast chan " : "chan ")
        + name
        + (indexes == null ? "" : isPerCar() ? "[car]" : "[" + size(indexes) + "]")
        + carried;
  }

  private static Rational size(Domain numbers) {
    return ((Term.Constant) numbers.bounds().get(1)).value().plus(Rational.ONE);
  }
}
