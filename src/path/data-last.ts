import { prepare } from "./prepare.js";

/** A function before its types are put on. */
type Untyped = { run(first: unknown, ...rest: unknown[]): unknown }["run"];

/** The reusable function that an operation returns when it is called without its data. */
export function withoutData<Args extends unknown[]>(
  operation: (path: unknown, ...rest: [...Args, unknown]) => unknown,
  path: unknown,
  ...args: Args
): (data: unknown) => unknown {
  const prepared = prepare(path);
  return (data) => operation(prepared, ...args, data);
}

/** Joins an operation to the signatures that infer its types. */
export function typed<Signatures>(operation: Untyped): Signatures {
  // Cast: the one place where the simple runtime meets the type-level code.
  return operation as Signatures;
}
