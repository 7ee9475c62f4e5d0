package org.mlsl.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.mlsl.statistics.Estimate;

/** The fields that an estimate adds to a result, as docs/statistics.md describes them. */
final class EstimateJson {
  private EstimateJson() {}

  static void write(JsonGenerator json, Estimate estimate) throws IOException {
    json.writeObjectFieldStart("estimate");
    finite(json, "value", estimate.value());
    finite(json, "low", estimate.low());
    finite(json, "high", estimate.high());
    json.writeNumberField("confidence", estimate.query().confidence());
    json.writeNumberField("runs", estimate.runs());
    // As text, since many readers of JSON would round 64 bits.
    json.writeStringField("seed", Long.toString(estimate.query().seed()));
    json.writeNumberField("runsWithoutEvent", estimate.runsWithoutEvent());
    json.writeNumberField("timeLocks", estimate.timeLocks());
    json.writeNumberField("zenoRuns", estimate.zenoRuns());
    json.writeEndObject();
    JsonReport.strings(json, "notes", estimate.notes());
    json.writeObjectFieldStart("statistics");
    json.writeNumberField("transitions", estimate.transitions());
    json.writeNumberField("milliseconds", estimate.time().toMillis());
    json.writeEndObject();
    if (estimate.trace().isPresent()) {
      JsonReport.write(json, estimate.trace().get());
    }
  }

  private static void finite(JsonGenerator json, String field, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(field, value);
    }
  }
}
