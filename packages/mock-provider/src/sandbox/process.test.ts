import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { startProcess } from "./process";

test.runIf(process.platform === "linux")(
  "a kill reaches a child that has a group of its own",
  async () => {
    const server = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const child = JSON.stringify(`net.connect(${server.address().port}, "127.0.0.1")`);
    const parent = `child_process.spawn(process.execPath, ["-e", ${child}], { detached: true })`;
    const running = startProcess(process.execPath, ["-e", parent], { cwd: "/", env: {} });
    const [socket] = await once(server, "connection");
    onTestFinished(() => void socket.destroy());
    const hungUp = once(socket.resume(), "close");
    expect((await running.kill()).exitCode).toBeNull();
    await hungUp;
  },
  30_000,
);
