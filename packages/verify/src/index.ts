import { createPlugin } from "@opencode-gimbal/host";
import { feature } from "./feature";

export default createPlugin({ id: "gimbal-verify", features: [feature] });
