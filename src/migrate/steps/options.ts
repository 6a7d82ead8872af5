import { misuse } from "./step.js";

/** Refuses an option that is given, but is none of its choices. */
export function checkChoice<Options>(
  step: string,
  options: Options,
  name: keyof Options & string,
  choices: readonly unknown[],
): void {
  if (options[name] === undefined || choices.includes(options[name])) return;
  throw misuse(step, `${choices.map((choice) => JSON.stringify(choice)).join(" or ")} as \`${name}\``, options[name]);
}

/** A part's constant together with its options. With none given it stays as it is, since stored receipts depend on it. */
export function withOptions(constant: unknown, options: object): unknown {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return given.length === 0 ? constant : [constant ?? null, Object.fromEntries(given)];
}
