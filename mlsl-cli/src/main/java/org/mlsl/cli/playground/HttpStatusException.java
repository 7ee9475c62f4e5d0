package org.mlsl.cli.playground;

/** Ends a request with an HTTP status and a message for the user. */
final class HttpStatusException extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;

  HttpStatusException(int status, String message) {
    super(message);
    this.status = status;
  }
}
