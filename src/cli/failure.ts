/** The exit codes, besides 0. */
export const BAD_DATA = 1;
export const MISUSE = 2;

/** Something to tell the user in one line, with the exit code that it earns. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exitCode: typeof BAD_DATA | typeof MISUSE = BAD_DATA,
  ) {
    super(message);
  }
}

const SYSTEM_ERRORS: Record<string, string> = {
  EACCES: "permission denied",
  EFBIG: "the file is too large",
  EISDIR: "it is a folder. Name the files in it, as in folder/*.json",
  ENOENT: "no such file or folder",
  ENOSPC: "no space left on the device",
  EROFS: "the file system is read-only",
};

/** The code of a system error. */
export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** Any error in words, with no stack trace. */
export function reasonOf(error: unknown): string {
  return SYSTEM_ERRORS[systemCodeOf(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}

/** Builds something from the command line, where any failure is misuse. */
export function fromArguments<T>(make: () => T): T {
  try {
    return make();
  } catch (error) {
    throw new Failure(reasonOf(error), MISUSE);
  }
}

/** Raises the exit code, never lowers it. */
export function raiseExitCode(code: number): void {
  process.exitCode = Math.max(code, Number(process.exitCode ?? 0));
}
