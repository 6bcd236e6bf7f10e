package io.catchflow.app.http;

/** A request that cannot be answered, with the status and the reason to give. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final String reason;

  Refusal(int status, String reason) {
    super(reason, null, false, false);
    this.status = status;
    this.reason = reason;
  }

  Response response() {
    return Response.error(status, reason);
  }
}
