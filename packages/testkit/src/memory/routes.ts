import { messageOf } from "@opencode-gimbal/core";
import type { PromptBody, Server } from "./server";
import type { Config, Json } from "./state";

interface Request {
  ids: string[];
  body: Json;
  directory: string;
}

function routesOf(server: Server): Record<string, (request: Request) => unknown> {
  const session = ({ ids: [id = ""] }: Request) => server.session(id);
  const settle = ({ ids: [id = ""] }: Request, answer: { refused?: string; answers?: unknown }) => {
    const prompt = server.prompts.get(id);
    if (!prompt) throw new Error("Not found");
    prompt.settle(answer);
  };
  return {
    "get /config/providers": async ({ directory }) => ({
      providers: providersOf((await server.instanceAt(directory)).config),
    }),
    async "get /agent"({ directory }) {
      const instance = await server.instanceAt(directory);
      return ["build", ...Object.keys(instance.config.agent ?? {})].map((name) => ({
        name,
        mode: "primary",
        ...instance.config.agent?.[name],
        permission: instance.rulesOf(name),
      }));
    },
    "get /session": () => [...server.sessions.values()].flatMap(({ info }) => (info.parentID ? [] : [info])).reverse(),
    "post /session": async ({ directory, body }) => (await server.create(directory, body)).info,
    "get /session/:id": (request) => ({ ...session(request).info, permission: session(request).permission }),
    async "delete /session/:id"(request) {
      const { info } = session(request);
      server.sessions.delete(info.id);
      (await server.instanceAt(info.directory)).emit("session.deleted", { info });
    },
    "get /session/:id/message": (request) => session(request).messages,
    "post /session/:id/message": (request) => server.prompt(session(request), request.body as unknown as PromptBody),
    "post /session/:id/prompt_async"(request) {
      server
        .prompt(session(request), request.body as unknown as PromptBody)
        .catch((error) => server.notices.push(messageOf(error)));
    },
    "delete /session/:id/message/:id"(request) {
      session(request).messages = session(request).messages.filter(({ info }) => info.id !== request.ids[1]);
    },
    "post /session/:id/abort": (request) => server.abort(session(request)),
    "post /permission/:id/reply": (request) =>
      settle(request, request.body.reply === "reject" ? { refused: String(request.body.message ?? "") } : {}),
    "post /question/:id/reply": (request) => settle(request, request.body),
    "post /question/:id/reject": (request) => settle(request, { refused: "" }),
    "post /tui/show-toast": ({ body }) => server.notices.push(String(body.message)),
    "post /tui/publish": ({ body }) => server.notices.push(String(Object(body.properties).command)),
  };
}

/** The client that a plugin in `directory` is given. */
export function clientOf(server: Server, directory: string): object {
  const routes = routesOf(server);
  const method =
    (verb: string) =>
    async ({ url, body = {}, query }: { url: string; body?: Json; query?: { directory?: string } }) => {
      const ids = url.match(/\b[a-z]+_[\da-f]{8,}/g) ?? [];
      const route = `${verb} ${ids.reduce((path, id) => path.replace(id, ":id"), url)}`;
      try {
        const answer = routes[route];
        if (!answer) throw new Error(`The in-memory OpenCode has no route ${route}.`);
        const request = { ids, body: JSON.parse(JSON.stringify(body)), directory: query?.directory ?? directory };
        return { data: structuredClone(await answer(request)) };
      } catch (error) {
        return { error: { message: messageOf(error) } };
      }
    };
  return { _client: { get: method("get"), post: method("post"), delete: method("delete") } };
}

function providersOf({ provider }: Config): object[] {
  return Object.entries(provider).map(([providerID, { npm, options = {}, models = {} }]) => {
    const listed = Object.entries(models).map(([id, { name = id, cost, limit, variants, ...model }]) => ({
      id,
      providerID,
      name,
      variants,
      api: { npm },
      limit: limit ?? { context: 0 },
      cost: { input: 0, output: 0, ...cost, cache: { read: cost?.cache_read ?? 0, write: cost?.cache_write ?? 0 } },
      capabilities: {
        toolcall: model.tool_call ?? true,
        reasoning: model.reasoning ?? false,
        input: { image: model.modalities?.input.includes("image") ?? false },
      },
    }));
    return { id: providerID, options, models: Object.fromEntries(listed.map((model) => [model.id, model])) };
  });
}
