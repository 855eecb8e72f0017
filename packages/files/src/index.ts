export { isInside, realPath } from "./boundaries";
export { counted, formatExact } from "./counts";
export { decodeStream, encodeLike, survivesEditing } from "./encode";
export {
  cacheHome,
  checkoutsOf,
  configFilesReadBy,
  configFolders,
  dataFolder,
  foldersDownTo,
  foldersReadBy,
  homeFolder,
  isKnownWorktree,
  openCodeDataFolder,
  projectConfigFiles,
  projectRoot,
  repositoryRoot,
  userConfigFiles,
} from "./places";
export { fetchThroughProxy, proxyAgent, proxyFor } from "./proxy";
export { decodeText, type ReadFault, readBody, readBytes, readText } from "./read";
export { replaceFile } from "./write";
