import { readFileSync, writeFileSync } from "node:fs";
import { PAGE, referencePage } from "./reference";

writeFileSync(PAGE, await referencePage(readFileSync(PAGE, "utf8")));
