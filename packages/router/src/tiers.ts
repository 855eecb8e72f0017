export { deriveTiers } from "./policy/derive-tiers";
