import type { Model } from "./model";
import { scale, weights } from "./weights.generated";

export const shippedModel: Model = { scale, weights: new Int8Array(Buffer.from(weights, "base64")) };
