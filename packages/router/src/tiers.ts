export { findBaseline } from "./baseline";
export { buildTierTable, deriveTiers } from "./policy/tier-table";
