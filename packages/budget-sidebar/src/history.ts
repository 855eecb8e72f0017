export { conversationsToImport, importHistory } from "./history/import-history";
export { readTitles } from "./titles";
