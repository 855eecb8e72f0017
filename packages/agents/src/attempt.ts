import { FileFault } from "@opencode-gimbal/files";
import type { Problem } from "./model";

/** Turns a fault of one file into a problem, so that the other files go on. */
export function attempt<Result>(file: string, problems: Problem[], work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (error instanceof FileFault) problems.push({ file, line: error.line, cause: error.message });
    else if (syscall)
      problems.push({ file, cause: `The system refused "${syscall}" (${code}). Check the path and its permissions.` });
    else throw error;
    return undefined;
  }
}
