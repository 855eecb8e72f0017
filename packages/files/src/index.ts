export { isInside, realPath, realPathWithin } from "./boundaries";
export { bar, table, truncate } from "./columns";
export { counted, formatBytes, formatCount, formatExact } from "./counts";
export { digest } from "./digest";
export { encodeLike, survivesEditing } from "./encode";
export { fetchJson } from "./fetch-json";
export { FileFault } from "./file-fault";
export { findProgram } from "./find-program";
export { followTree, listFolder, type TreeFollower } from "./follow-tree";
export { type GitOptions, type GitPlace, type GitResult, git, gitNow, tryGit } from "./git";
export { isRunning } from "./is-running";
export { type JsonReply, parseJson, readJsonReply } from "./json";
export {
  cacheHome,
  configFilesReadBy,
  configFolders,
  dataFolder,
  expandHome,
  foldersDownTo,
  foldersReadBy,
  homeFolder,
  openCodeDataFolder,
  projectConfigFiles,
  userConfigFiles,
} from "./places";
export { pollUntil } from "./poll";
export { fetchThroughProxy, proxyAgent, proxyFor } from "./proxy";
export { decodeText, type ReadFault, readBody, readBytes, readText, tryReadText } from "./read";
export { readLines } from "./read-lines";
export { branchOf, checkoutsOf, isKnownWorktree, projectRoot, repositoryRoot } from "./repository";
export { withPlainIndent } from "./spaces";
export { settledStampOf, stampOf } from "./stamp";
export { matchesWildcard } from "./wildcard";
export { replaceFile } from "./write";
