// Apart from the agents for `node:http`, since Bun needs those and never this.
export { ProxyAgent } from "undici";
