export const HELP = `Write to the agent as you would in the terminal. A reply to one of my messages goes to that conversation.

These words, alone in a message, are commands:
status: what it is doing, and what it has cost
stop: end the turn
list: choose another conversation
new, or new: <task>: start a conversation
agent build: change the agent, as after a plan
cap dayUsd 40: set a cap
detail concise, important or verbose: how much I report
handback: stop reporting this conversation`;

export const OVER = "That request is over, so nothing was done.";
export const TOO_OLD =
  "A message came while no OpenCode was listening, so I did not act on it. Send it again if you still want it.";
export const NO_OPENCODE = "No OpenCode is running, so nothing was sent.";
export const NO_CONVERSATION = "No conversation is open. Write a task to start one.";
export const NOT_SHARED = "No conversation has been handed off, so there is nobody to ask.";
export const ONLY_ONE = "Choose one number.";
export const WITHHELD = "Gimbal's guard could not check a message for secrets, so it was withheld.";

export const NOT_SHOWN =
  "The chat service refused a message, so it is not here. OpenCode has it, and takes any answer to it.";

export const toAllow = (number: number) =>
  `Words allow nothing, so the request is still open. To allow it, tap its button or type ${number}. To refuse, reply "no" and say why.`;

export const hasClosed = (label: string) =>
  `${label} is no longer open, so nothing was sent. Send "list" to choose another conversation, or write again to reach the latest.`;

export const mayBeLost = (label: string) => `${label} closed before it answered your last message.`;
