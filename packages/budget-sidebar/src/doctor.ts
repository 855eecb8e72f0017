import type { CliContext, DoctorFacts, DoctorFault } from "@opencode-gimbal/core";
import { section } from "./schema";

export async function unpricedModels(
  context: CliContext,
  { models = [], namedModels }: DoctorFacts,
): Promise<DoctorFault[]> {
  const { prices } = (await context.settings(section)).settings;
  return models
    .filter(({ id, price }) => namedModels.includes(id) && !price && !Object.hasOwn(prices, id))
    .map(({ id }) => ({
      status: "warning",
      message: `${id} has no known price, so it is counted at a cautious estimate.`,
      fix: "Give it one under budget.prices, which is 0 if it is free.",
    }));
}
