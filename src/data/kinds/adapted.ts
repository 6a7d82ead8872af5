import type { Kind } from "./kind.js";

/** A kind whose containers are read and edited as those of another. `close` turns a changed one back. */
export function adaptedKind<C>(
  base: Kind,
  label: string,
  open: (container: C) => unknown,
  close: (contents: unknown) => unknown,
): Kind {
  const kind = { ...base, label };
  for (const [name, method] of Object.entries(base)) {
    if (typeof method !== "function") continue;
    const edits = ["set", "remove", "map", "build"].includes(name);
    Reflect.set(kind, name, (container: C, a: unknown, b: unknown) => {
      const before = open(container);
      const result = method(before, a, b);
      return edits ? (result === before ? container : close(result)) : result;
    });
  }
  return kind;
}
