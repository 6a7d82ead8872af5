import { FAST_PATH_SCOPE } from "../data/kinds/fast-paths.js";
import { generate } from "../data/kinds/generate.js";
import { within } from "../data/values/fault.js";
import { NONE } from "../data/values/none.js";
import { anyKey, emitNoMatch } from "./primitives.js";
import { isBranded, type Rest, type Site, type Token } from "./template.js";

/** Pushes each match onto an array. */
export const GATHER = 0;
/** Calls a function with each match, until it returns `true`. */
export const VISIT = 1;
/** Replaces each match with what a function returns. */
export const TRANSFORM = 2;

/** What a path's end does with a match. */
export type Mode = typeof GATHER | typeof VISIT | typeof TRANSFORM;

/**
 * Added to a mode, these give the variants that link as a navigator does: `(end, steps, run) => (value) => …`. Their
 * scope has `bridge`, which links a step that has no template, and `resume`, which goes on in general code.
 */
export const LINKED = 3;
/** As `LINKED`, for a run that keeps a trail. */
export const LINKED_WITH_TRAIL = 6;

/** The parameters for some collected values, each after a comma. */
function collectedNames(count: number): string {
  return Array.from({ length: count }, (_, index) => `, collected${index}`).join("");
}

function stepBody(site: Site): string | undefined {
  const { step, source } = site;
  if (isBranded(step)) return step.template?.emit(site);
  if (typeof step !== "function") return anyKey(site, site, false);
  // Called from a variable, so that it gets no `this`.
  return `
    const holds = ${source};
    if (holds(value)) return ${site.call(site.rest)};
    ${emitNoMatch(site)}`;
}

function hasGaps({ step, paths }: Token): boolean {
  return (isBranded(step) && step.template?.gaps === true) || paths.flat().some(hasGaps);
}

function endBody(variant: number, collected: number, tokens: readonly Token[]): string {
  const more = collectedNames(collected);
  if (variant >= LINKED) return `return resume(value, host, end, run${more});`;
  const skipGap = variant !== TRANSFORM && tokens.some(hasGaps) ? "if (value === NONE) return false;" : "";
  if (variant !== GATHER) return `${skipGap}\nreturn end(value${more});`;
  return `
    ${skipGap}
    end.push(${collected > 0 ? `[value${more}]` : "value"});
    return false;`;
}

/** Compiles one variant of a path, or gives `false` if it has none. `tokensOf` gets a way to name constants. */
export function emit<Code>(
  tokensOf: (use: Site["use"]) => readonly Token[],
  variant: number,
  runtime: object,
): Code | false {
  const scope: Record<string, unknown> = { ...FAST_PATH_SCOPE, ...runtime, within, NONE };
  const functions: string[] = [];
  const bridges: string[] = [];
  let count = 0;

  function use(wanted: string, value: unknown): string {
    const name = wanted in scope && !Object.is(scope[wanted], value) ? wanted + ++count : wanted;
    scope[name] = value;
    return name;
  }

  /** Writes a function for each number of collected values that it is asked for. */
  function functionOf(label: string, body: (collected: number, name: string) => string): Rest {
    const names: string[] = [];
    return (collected) => {
      if (names[collected]) return names[collected];
      const name = label + ++count;
      names[collected] = name;
      const text = `
        function ${name}(value, host, end, steps, run${collectedNames(collected)}) {
          ${body(collected, name)}
        }`;
      functions.unshift(text);
      return name;
    };
  }

  /** The body for a step that has no template. It calls the step's method, which calls the rest of the path back. */
  function bridged({ source, writing, rest, collected }: Site): string {
    const next = `(value) => ${rest(0)}(value, run.host, end, steps, run)`;
    const slot = `steps[${tokens.length + bridges.length}]`;
    bridges.push(`${slot} = bridge(${source}, "${writing ? "transform" : "select"}", ${next}, run);`);
    return `return ${slot}(value, host${collectedNames(collected)});`;
  }

  function inFront(token: Token, rest: Rest, writing: boolean): Rest {
    return functionOf("step", (collected, name) => {
      const site: Site = {
        ...token,
        name,
        writing,
        trailed: variant >= LINKED_WITH_TRAIL,
        isLast: variant === TRANSFORM && rest === last,
        collected,
        rest,
        call(next, value = "value", host = "host", collecting) {
          const more = collectedNames(collected) + (collecting ? `, ${collecting}` : "");
          return `${next(collected + (collecting ? 1 : 0))}(${value}, ${host}, end, steps, run${more})`;
        },
        follow,
        part: (text) => functionOf("part", () => text),
        use,
      };
      return stepBody(site) ?? bridged(site);
    });
  }

  function follow(steps: readonly Token[], last: Rest, writing: boolean): Rest {
    return steps.reduceRight((rest, token) => inFront(token, rest, writing), last);
  }

  const tokens = tokensOf(use);
  const last = functionOf("last", (collected) => endBody(variant, collected, tokens));
  const first = follow(tokens, last, variant % LINKED === TRANSFORM)(0);
  if (variant < LINKED && bridges.length > 0) return false;
  const linker = `(end, steps, run) => {
    ${bridges.join("\n")}
    return (value) => ${first}(value, run.host, end, steps, run);
  }`;
  return generate<Code>(`${functions.join("")}\nreturn ${variant < LINKED ? first : linker};`, scope) ?? false;
}
