// What `gimbal run` and `gimbal init` use of this package.
export { approve, chooseCommand, quoted } from "./approvals";
export { findTestCommand, testScriptIn } from "./find-command";
export { type CheckResult, failureExcerpt, runCheck } from "./run-check";
export { section, type VerifySettings } from "./schema";
export { altersCheck, asksLess, type FileChange, isTestFile } from "./test-changes";
