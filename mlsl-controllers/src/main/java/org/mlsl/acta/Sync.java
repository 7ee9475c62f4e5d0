package org.mlsl.acta;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mlsl.formula.Term;

/** The sending or receiving that an edge does. Immutable. */
public final class Sync {
  private final boolean sends;
  private final Channel channel;
  private final @Nullable Term index;
  private final List<Term> values;

  Sync(boolean sends, Channel channel, @Nullable Term index, List<Term> values) {
    String name = channel.name();
    if (channel.indexes().isEmpty() && index != null) {
      throw new IllegalArgumentException(
          "there is only one channel " + name + ", not one for each car");
    } else if (channel.indexes().isPresent() && index == null) {
      throw new IllegalArgumentException(
          channel.isPerCar()
              ? "there is one channel " + name + " for each car: say which, as in " + name + "[ego]"
              : name + " is an array of channels: say which, as in " + name + "[0]");
    } else if (!sends && !values.stream().allMatch(Term.Variable.class::isInstance)) {
      throw new IllegalArgumentException("a receiver gives each value a name");
    }
    this.sends = sends;
    this.channel = channel;
    this.index = index;
    this.values = values;
  }

  /** Refuses another number of values than the channel carries. */
  void requireAllValues() {
    int count = channel.values().size();
    if (values.size() != count) {
      throw new IllegalArgumentException(
          channel.name()
              + " carries "
              + (count == 0 ? "no value" : count == 1 ? "1 value" : count + " values")
              + ", not "
              + values.size()
              + ": it is declared as '"
              + channel
              + "'");
    }
  }

  /** Tells whether the edge sends, as against receives. */
  public boolean sends() {
    return sends;
  }

  /** Returns the channel, or the family of channels. */
  public Channel channel() {
    return channel;
  }

  /** Returns {@code ego} or the other name that picks a channel from a family for each car. */
  public Optional<String> car() {
    return index()
        .filter(term -> channel.isPerCar() && term instanceof Term.Variable)
        .map(Term::toString);
  }

  /** Returns the car or number that picks a channel from the family. */
  public Optional<Term> index() {
    return Optional.ofNullable(index);
  }

  /** Returns the terms that are sent, or the variables that name what is received. */
  public List<Term> values() {
    return values;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sync sync
        && sends == sync.sends
        && channel.equals(sync.channel)
        && Objects.equals(index, sync.index)
        && values.equals(sync.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(sends, channel, index, values);
  }

  @Override
  public String toString() {
    StringJoiner carried = new StringJoiner(", ", "(", ")").setEmptyValue("");
    values.forEach(value -> carried.add(value.toString()));
    return (sends ? "send " : "receive ")
        + channel.name()
        + (index == null ? "" : "[" + index + "]")
        + carried;
  }
}
