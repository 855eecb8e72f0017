import type { DoctorFault } from "@opencode-gimbal/core";
/** A failed request, as Anthropic's API would report it, so that it is classified like any provider's. */
export class BridgeFailure extends Error {
  constructor(
    readonly status: number,
    readonly type: string,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }

  get body() {
    return { type: "error", error: { type: this.type, message: this.message } };
  }
}

/** OpenCode does not retry a 404, and failover takes it for a model that cannot be had. */
export function unavailable({ message, fix }: DoctorFault): BridgeFailure {
  return new BridgeFailure(404, "not_found_error", `${message} ${fix}`);
}

export function broken(message: string): BridgeFailure {
  return new BridgeFailure(502, "api_error", message);
}

export const NO_CREDENTIAL: DoctorFault = {
  message: "The claude program has no API key and no cloud provider, and the bridge never uses a subscription's login.",
  fix: 'Set cliBridge.apiKey in gimbal.jsonc, for example to "{env:ANTHROPIC_API_KEY}", or name your cloud provider in cliBridge.env.',
};
