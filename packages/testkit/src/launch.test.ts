import { expect, test, vi } from "vitest";
import { launchOpenCode } from "./launch";

async function serve() {
  const dispose = vi.fn();
  const oc = await launchOpenCode("memory", { inlinePlugins: [{ server: async () => ({ dispose }) }] });
  const server = await oc.serve();
  await server.send(await server.newSession(), "Hello");
  return { oc, server, dispose };
}

test("dispose ends every server, and the environment is as it was", async () => {
  const { HOME } = process.env;
  const { oc, dispose } = await serve();
  await oc.serve();
  await oc.dispose();
  expect(dispose).toHaveBeenCalledOnce();
  expect(process.env.HOME).toBe(HOME);
});

test("a server that its caller has killed is not ended again", async () => {
  const { oc, server, dispose } = await serve();
  await server.kill();
  await oc.dispose();
  expect(dispose).toHaveBeenCalledOnce();
});
