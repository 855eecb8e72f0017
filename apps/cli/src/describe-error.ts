import { GimbalError, messageOf, printable } from "@opencode-gimbal/core";

/** A message may quote what the user typed, so each of its lines is made safe for a terminal. */
export function describeError(error: unknown): { message: string; badUsage: boolean } {
  return {
    message: messageOf(error).split("\n").map(printable).join("\n"),
    badUsage: GimbalError.is(error) && error.code === "usage",
  };
}
