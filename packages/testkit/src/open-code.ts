import type { HostName } from "./hosts";
import { launchOpenCode, type OpenCode, type OpenCodeOptions } from "./launch";

/** `launchOpenCode` inside a test: it is disposed of when the test ends. */
export async function openCode(host: HostName, options?: OpenCodeOptions): Promise<OpenCode> {
  // Loaded here so that benchmarks can import the testkit without the test runner.
  const { onTestFinished } = await import("vitest");
  const launched = await launchOpenCode(host, options);
  onTestFinished(() => launched.dispose());
  return launched;
}
