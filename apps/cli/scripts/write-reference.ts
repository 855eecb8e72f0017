import { readFileSync, writeFileSync } from "node:fs";
import { PAGE, referencePage } from "./reference";

writeFileSync(PAGE, referencePage(readFileSync(PAGE, "utf8")));
