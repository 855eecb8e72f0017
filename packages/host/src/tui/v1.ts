import type { TuiPluginApi } from "@opencode-ai/plugin/tui";
import { HOME, type ToTui, V1_PREFIX } from "./messages";
import type { Solid } from "./solid";
import { printableLines, Views } from "./views";

type InSession = { session_id: string };

export function drawOnV1(api: TuiPluginApi, solid: Solid): () => void {
  const views = new Views(
    solid,
    (tone) => {
      const { text, textMuted, success, warning, error } = api.theme.current;
      return { normal: text, muted: textMuted, good: success, warning, danger: error }[tone];
    },
    (view) => {
      const command = V1_PREFIX.toServer + JSON.stringify({ type: "watch", view });
      api.client.tui.publish({ body: { type: "tui.command.execute", properties: { command } } }).catch(() => {});
    },
  );

  const stopListening = api.event.on("tui.command.execute", ({ properties: { command } }) => {
    if (!command.startsWith(V1_PREFIX.toTui)) return;
    const message: ToTui = JSON.parse(command.slice(V1_PREFIX.toTui.length));
    if (message.type === "panels") views.receive(message.view, message.panels);
    if (message.type !== "reply") return;
    api.ui.dialog.replace(() => api.ui.DialogAlert({ title: message.title, message: printableLines(message.text) }));
    api.ui.dialog.setSize("large");
  });

  const slots = {
    sidebar_content: (_context: unknown, slot: InSession) => views.sidebar(() => slot.session_id),
    session_prompt_right: (_context: unknown, slot: InSession) => views.brief(() => slot.session_id),
    // `home_footer` shows one plugin only, and would hide OpenCode's own.
    home_bottom: () => views.brief(() => HOME),
  };
  api.slots.register({ order: 150, slots });

  return () => {
    stopListening();
    views.close();
  };
}
