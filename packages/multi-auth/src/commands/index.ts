export { add, login } from "./add";
export { disable, enable, remove } from "./change";
export { test } from "./check";
export { list } from "./list";
