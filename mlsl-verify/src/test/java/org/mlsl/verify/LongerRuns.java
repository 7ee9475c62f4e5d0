package org.mlsl.verify;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Lets {@code -Dmlsl.tries=20} multiply the tries, and {@code -Dmlsl.seed=7} replace the seeds. */
final class LongerRuns implements AroundPropertyHook {
  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    PropertyAttributes attributes = context.attributes();
    attributes.setTries(attributes.tries().orElseThrow() * Integer.getInteger("mlsl.tries", 1));
    attributes.setSeed(System.getProperty("mlsl.seed", attributes.seed().orElseThrow()));
    return property.execute();
  }
}
