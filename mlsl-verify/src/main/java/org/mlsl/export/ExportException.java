package org.mlsl.export;

import java.util.function.Supplier;
import org.mlsl.export.common.InexpressibleException;
import org.mlsl.input.Diagnostic;
import org.mlsl.limit.ResourceMonitor;

/** Says which part of a network or query the other tool cannot express. */
public final class ExportException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final InexpressibleException refusal;

  private ExportException(InexpressibleException refusal) {
    super(refusal.getMessage());
    this.refusal = refusal;
  }

  /** Returns the reason, at the edge or location that is refused if that has a place. */
  public Diagnostic diagnostic() {
    return refusal.diagnostic();
  }

  /** Runs a writer, and throws its refusal as this exception. */
  static <T> T from(Supplier<T> writer) {
    try {
      return writer.get();
    } catch (InexpressibleException e) {
      throw new ExportException(e);
    } catch (ResourceMonitor.Exhausted e) {
      throw new ExportException(new InexpressibleException(String.valueOf(e.getMessage())));
    } catch (ArithmeticException e) {
      throw new ExportException(
          new InexpressibleException(
              "a term may not fit into the 32 bits in which the tool computes"));
    }
  }
}
