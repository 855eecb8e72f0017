import { createPlugin } from "@opencode-gimbal/host";
import * as catalogue from "./catalogue";

export default createPlugin({ id: "gimbal", features: Object.values(catalogue).flatMap(({ features }) => features) });
