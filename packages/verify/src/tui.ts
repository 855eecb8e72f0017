import { createTuiPlugin } from "@opencode-gimbal/host/tui";

export default createTuiPlugin({ id: "gimbal-verify" });
