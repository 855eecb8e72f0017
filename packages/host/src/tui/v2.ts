import type { Plugin } from "@opencode/plugin/tui";
import { HOME, type ToTui, V2_RPC } from "./messages";
import type { Solid } from "./solid";
import { printableLines, Views } from "./views";

const TOAST_MS = 10_000;

export function drawOnV2(context: Plugin.Context, solid: Solid): () => void {
  const { ui, data } = context;
  const rpc = context.client.rpc(V2_RPC);
  const here = () => context.location ?? data.location.default();
  const views = new Views(
    solid,
    (tone) => {
      const { base, muted, feedback } = context.theme.text;
      return {
        normal: base,
        muted,
        good: feedback.success.base,
        warning: feedback.warning.base,
        danger: feedback.error.base,
      }[tone];
    },
    (view) =>
      void rpc.send({ type: "watch", view }, { location: data.session.get(view)?.location ?? here() }).catch(() => {}),
  );

  const stopListening = rpc.events.on("message", (event) => {
    const message = event.data as ToTui;
    const route = ui.router.current();
    const shown = route.type === "session" ? data.session.get(route.sessionID)?.location : undefined;
    // The service sends every project's events to every TUI.
    if (event.location && event.location.directory !== (shown ?? here()).directory) return;
    if (message.type === "panels") views.receive(message.view, message.panels);
    if (message.type === "notice") {
      ui.toast.show({
        title: "Gimbal",
        message: printableLines(message.text),
        variant: message.level,
        duration: TOAST_MS,
      });
    }
    if (message.type === "reply" && (route.type !== "session" || route.sessionID === message.sessionId)) {
      void ui.dialog.alert({ title: message.title, message: printableLines(message.text) });
      ui.dialog.set({ size: "large" });
    }
  });

  const stops = [
    stopListening,
    ui.slot({ append: "sidebar.content", render: (slot) => views.sidebar(() => slot.sessionID) }),
    // At 80 columns OpenCode fills the prompt's footer by itself, so the brief gets a line of its own.
    ui.slot({
      append: "session.composer.top",
      render: (slot) =>
        solid.jsx("box", { alignItems: "flex-end", flexShrink: 0, children: views.brief(() => slot.sessionID) }),
    }),
    ui.slot({ append: "home.footer.status", render: () => views.brief(() => HOME) }),
  ];
  return () => {
    for (const stop of stops) stop();
    views.close();
  };
}
