// A copy of the host whose calls to OpenCode and to the store can be made to fail. Listed last, it leads the others.
// FAULT names the call that fails: always, or only the time that FAULT_AT counts. Every call is written down.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { defineSection } from "@opencode-gimbal/core";
import { createPlugin } from "@opencode-gimbal/host";
import * as z from "zod";

let seen = 0;

function called(name) {
  const { HOME, FAULT, FAULT_AT } = process.env;
  appendFileSync(join(HOME, "calls"), `${name}\n`);
  if (name === FAULT && (!FAULT_AT || ++seen === Number(FAULT_AT))) throw new Error("injected");
}

function start({ host: { store } }) {
  for (const method of ["run", "all"]) {
    const real = store[method];
    store[method] = (sql, ...parameters) => {
      called(`sql ${sql.replace(/\s+/g, " ")}`);
      return real(sql, ...parameters);
    };
  }
}

const feature = {
  name: "faulty",
  phase: "observe",
  version: "1.0.0",
  section: defineSection({ key: "faulty", schema: z.strictObject({}) }),
  start,
};
const plugin = createPlugin({ id: "faulty", features: [feature] });

/** Registrations are left alone: they happen at start, and a host that cannot start is another matter. */
const watched = (target, path) =>
  new Proxy(
    {},
    {
      get(_empty, key) {
        const value = target[key];
        if (["location", "options", "hook", "transform", "subscribe"].includes(key)) return value;
        if (typeof value !== "function") return value && watched(value, [...path, key]);
        return async (input, ...rest) => {
          called([...path, key, input?.url?.replace(/\b[a-z]+_\w{8,}/g, ":id") ?? ""].join(" ").trim());
          return target[key](input, ...rest);
        };
      },
    },
  );

export default {
  id: plugin.id,
  server(input) {
    seen = 0;
    return plugin.server({ ...input, client: { _client: watched(input.client._client, []) } });
  },
  setup: (context) => plugin.setup(watched(context, [])),
};
