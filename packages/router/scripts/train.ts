import { writeFileSync } from "node:fs";
import { firstMessages, written } from "./examples";
import { fit } from "./fit";

const { weights, scale } = fit([...firstMessages, ...written]);
writeFileSync(
  new URL("../src/classifier/weights.generated.ts", import.meta.url),
  `// Written by scripts/train.ts from data/. Run "pnpm train" after changing the data, the cues or the features.
export const scale = ${scale};
export const weights: string = "${Buffer.from(weights).toString("base64")}";
`,
);
