import fallback from "@opencode-gimbal/fallback";
import { createPlugin } from "@opencode-gimbal/host";

const plugins = [fallback];

export default createPlugin({ id: "gimbal", features: plugins.flatMap(({ features }) => features) });
