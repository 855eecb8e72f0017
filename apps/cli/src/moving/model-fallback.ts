import { fieldsOf } from "@opencode-gimbal/core";
import { compact } from "@opencode-gimbal/files";
import { type Importer, mapValues, others } from "./source";

const CARRIED = ["mappings", "retry_on_errors", "retryable_error_patterns", "timeout_seconds", "cooldown_seconds"];

export const modelFallback: Importer = ({ entries }) => {
  const entry = entries.findLast(({ name }) => name.endsWith("opencode-model-fallback"));
  if (!entry) return undefined;
  const options = fieldsOf(entry.options);
  return {
    tool: "opencode-model-fallback",
    into: "fallback",
    settings: {
      chains: options.mappings && mapValues(options.mappings, (backup) => [backup].flat()),
      moveOnStatuses: options.retry_on_errors,
      moveOnPatterns: options.retryable_error_patterns,
      firstTokenTimeoutSeconds: options.timeout_seconds,
    },
    left: compact([
      options.cooldown_seconds !== undefined && "cooldown_seconds, since a cooldown follows the provider's own reset",
      ...others(options, CARRIED),
    ]),
  };
};
