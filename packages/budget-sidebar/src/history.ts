export { conversationsToImport, type Imported, importHistory } from "./history/import-history";
export { readTitles } from "./titles";
