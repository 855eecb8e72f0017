export { create as new } from "./create";
export { list, show, validate } from "./inspect";
export { convert, sync } from "./write";
