import { call, failure, hosts, openCode, steps } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { DOTENV, leaksIn, VALUES } from "./secrets";

test.each(hosts)("%s in the bundle, the backup provider gets no value either", async (host) => {
  const work = steps({ tools: [call.shell(". ./.env; echo $API_TOKEN")] }, "Done");
  const oc = await openCode(host, {
    plugins: ["gimbal"],
    gimbal: { fallback: { chains: { "*": ["b/mid"] } } },
    providers: { a: {}, b: { protocol: "anthropic" } },
    files: { ".env": DOTENV },
    script: (request) => (request.provider === "a" && request.step > 0 ? failure(429) : work(request)),
  });
  expect((await oc.run(`Is ${VALUES.inUrl} right?`)).exitCode).toBe(0);
  expect(oc.provider.turns.at(-1)).toMatchObject({
    provider: "b",
    prompt: "Is [gimbal:redacted:DATABASE_URL] right?",
    toolResults: [{ text: expect.stringContaining("[gimbal:redacted:API_TOKEN]") }],
  });
  expect(leaksIn(oc.provider.requests.map(({ rawBody }) => rawBody).join())).toEqual([]);
});
