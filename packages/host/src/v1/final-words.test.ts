import { expect, test } from "vitest";
import { finalWords } from "./final-words";

// What OpenCode 1.19.5 retries.
const RETRIED =
  `429, 500, 502, 503, 504, 524, rate increased too quickly, rate limit, rate-limit, rate_limit, too many requests,
  overloaded, service unavailable, service_unavailable, internal error, internal server error, server_error,
  provider returned error, terminated, fetch failed, failed to fetch, network error, upstream connect, connection error,
  connection refused, connection lost, socket connection was closed, socket hang up, reset before headers, getaddrinfo,
  enotfound, eai_again, econnrefused, econnreset, etimedout, request timeout, stream timed out, read time out,
  try your request again, retry your request, resource exhausted, try again later, try again in, currently at capacity`.split(
    /,\s+/,
  );

test.each(RETRIED)("%s is no longer found, and reads the same", (phrase) => {
  const message = `Stopped: ${phrase.toUpperCase()}.`;
  expect(finalWords(message).toLowerCase()).not.toContain(phrase);
  expect(finalWords(message).replaceAll("\u2060", "")).toBe(message);
});

test("other words are left as they are", () => {
  const message = "budget.dayUsd is $20, and a/big is out of quota.";
  expect(finalWords(message)).toBe(message);
});
