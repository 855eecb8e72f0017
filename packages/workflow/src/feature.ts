import { existsSync } from "node:fs";
import { defineTool, type Feature, gateService, provide, type Session } from "@opencode-gimbal/core";
import { version } from "../package.json";
import { orderIn, toolOrder } from "./order";
import { findRoot, hasOwnTasks, runFile, stateFolder, workflowFiles } from "./places";
import type { RunController } from "./run/run-controller";
import { section, type WorkflowSettings } from "./schema";
import { refuseTampering } from "./tamper";

const workflowTool = (load: () => Promise<RunController>) =>
  defineTool({
    name: "workflow",
    description:
      "The project's workflows, whose steps Gimbal runs and checks. If one covers the request, start it and do not do its steps by hand. resume retries a failed step.",
    input: toolOrder,
    offeredTo: "primary",
    run: async (order, { turn }, { signal }) => (await load()).runTool(order, turn, signal),
  });

export const feature: Feature<WorkflowSettings> = {
  name: "workflow",
  version,
  section,
  phase: "extend",
  cli: () => import("./cli"),
  async start({ host, settings }) {
    const root = findRoot(host.directory);
    const folder = stateFolder(root);
    const tasks = hasOwnTasks(root) ? (await import("./tasks/tool")).offerTasks(host, settings, root) : undefined;

    // The engine is loaded by the first order, or the first conversation that has a run.
    let controller: RunController | undefined;
    const load = async () => {
      const { RunController } = await import("./run/run-controller");
      controller ??= new RunController(host, settings, root);
      return controller;
    };
    const hasRun = ({ rootId }: Session) => existsSync(runFile(folder, rootId));

    return {
      tools: [...(tasks ? [tasks.tool] : []), ...(workflowFiles(root).length > 0 ? [workflowTool(load)] : [])],
      commands: [
        {
          name: "workflow",
          description: "Start, show, approve, reject or resume a workflow",
          run: async ({ text, session }) => (await load()).command(text, session),
        },
      ],
      provides: [provide(gateService, { waitingIn: (session) => controller?.gateIn(session) })],
      messageReceived: async (turn) =>
        hasRun(turn.session) || orderIn(turn.text) ? (await load()).messageReceived(turn) : undefined,
      beforeRequest: ({ turn, purpose }) => (purpose === "turn" ? controller?.stopFor(turn) : undefined),
      answerStep: ({ turn }) => controller?.replyFor(turn),
      beforeTool: async (call) =>
        refuseTampering(call, folder) ?? (hasRun(call.turn.session) ? (await load()).beforeTool(call) : undefined),
      afterTool: tasks?.afterTool,
      beforeFinish: (turn, answer) => controller?.beforeFinish(turn, answer),
      turnEnded: (turn, { status }) => (status === "succeeded" ? undefined : controller?.abandon(turn)),
      sessionClosed: tasks?.sessionClosed,
      panel(session, view) {
        if (!session || !hasRun(session)) return tasks?.panel(session, view);
        if (!controller) load().then(host.refreshPanels, () => {});
        return controller?.panel(session);
      },
      close: () => controller?.close(),
    };
  },
};
