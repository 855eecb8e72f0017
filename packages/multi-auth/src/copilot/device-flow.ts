import { setTimeout as sleep } from "node:timers/promises";
import { GimbalError, printable } from "@opencode-gimbal/core";
import * as z from "zod";
import { callGitHub, type GitHub, UNREACHABLE } from "./github";

/** OpenCode's own OAuth app: OpenCode is the client that uses the token. */
const CLIENT_ID = "Ov23li8tweQw6odWQebz";
const GRANT_TYPE = "urn:ietf:params:oauth:grant-type:device_code";
const SLOW_DOWN_SECONDS = 5;

const seconds = z.number().positive().max(3600);
const deviceCode = z.object({
  device_code: z.string().min(1),
  user_code: z.string().min(1).max(100),
  verification_uri: z.url({ protocol: /^https?$/ }),
  expires_in: seconds.catch(900),
  interval: seconds.catch(5),
});

const EXPIRED = "The code expired before it was entered.";
const ENDINGS = new Map([
  ["access_denied", "The login was denied on GitHub."],
  ["expired_token", EXPIRED],
  ["token_expired", EXPIRED],
]);

export interface Clock {
  now(): number;
  sleep(ms: number): Promise<unknown>;
}

export interface DeviceFlow {
  url: string;
  code: string;
  /** Polls until the person has entered the code. */
  token(): Promise<string>;
}

/** RFC 8628, as GitHub speaks it: a failure comes with status 200. */
export async function beginDeviceFlow({ web }: GitHub, clock: Clock = { now: Date.now, sleep }): Promise<DeviceFlow> {
  const reply = await callGitHub(`${web}/login/device/code`, { body: { client_id: CLIENT_ID, scope: "read:user" } });
  const { data: device } = deviceCode.safeParse(reply);
  if (!device) throw ended(reply.error);
  const deadline = clock.now() + device.expires_in * 1000;
  const body = { client_id: CLIENT_ID, device_code: device.device_code, grant_type: GRANT_TYPE };

  const poll = () =>
    callGitHub(`${web}/login/oauth/access_token`, { body }).catch((error): Record<string, unknown> => {
      // The person may be typing the code just now, so a lost connection does not end the login.
      if (GimbalError.is(error) && error.code === UNREACHABLE) return { error: "authorization_pending" };
      throw error;
    });

  async function token(interval: number): Promise<string> {
    await clock.sleep(interval * 1000);
    if (clock.now() >= deadline) throw ended("expired_token");
    const { access_token: granted, error, interval: stated } = await poll();
    if (typeof granted === "string") return granted;
    if (error === "authorization_pending") return token(interval);
    if (error === "slow_down") return token(seconds.safeParse(stated).data ?? interval + SLOW_DOWN_SECONDS);
    throw ended(error);
  }

  return {
    url: printable(device.verification_uri),
    code: printable(device.user_code),
    token: () => token(device.interval),
  };
}

function ended(error: unknown): GimbalError {
  const word = typeof error === "string" && /^\w{1,60}$/.test(error) ? error : "an unknown reply";
  const message = ENDINGS.get(word) ?? `GitHub ended the login with ${word}.`;
  return new GimbalError({ code: "login-failed", message, fix: "Nothing was saved. Log in again for a new code." });
}
