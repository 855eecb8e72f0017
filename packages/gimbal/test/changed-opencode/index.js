// The bundle, in an OpenCode that no longer calls the hooks named in DROPPED_HOOKS.
import gimbal from "../../dist/index.js";

const isDropped = (name) => process.env.DROPPED_HOOKS.split(",").includes(name);
const without = (domain) => ({
  ...domain,
  hook: (name, callback) => domain.hook(name, isDropped(name) ? () => {} : callback),
});

export default {
  id: gimbal.id,
  server: async (...given) =>
    new Proxy(await gimbal.server(...given), { get: (hooks, name) => (isDropped(name) ? undefined : hooks[name]) }),
  setup: (context) =>
    context?.session?.hook &&
    gimbal.setup({ ...context, session: without(context.session), tool: without(context.tool) }),
};
