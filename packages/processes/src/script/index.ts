export { commandsIn, type SimpleCommand } from "./commands";
export { type Action, type Effect, effectsOf, type TextChange } from "./effects";
export { gitCall } from "./git-call";
export { onlyReads } from "./only-reads";
