import { FAST_PATH_SCOPE } from "../data/kinds/fast-paths.js";
import { generate } from "../data/kinds/generate.js";
import { within } from "../data/values/fault.js";
import { NONE } from "../data/values/none.js";
import { key, noMatch } from "./primitives.js";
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
 * Added to a mode, these give the variants that link as a navigator does: `(next, steps, run) => (value) => …`. Their
 * scope has `bridge`, which links a step that has no template, and `resume`, which goes on in general code.
 */
export const LINKED = 3;
/** As `LINKED`, for a run that keeps a trail. */
export const LINKED_WITH_TRAIL = 6;

function collectedNames(count: number): string {
  return Array.from({ length: count }, (_, index) => `,c${index}`).join("");
}

function stepBody(site: Site): string | undefined {
  const { step, source } = site;
  if (isBranded(step)) return step.template?.emit(site);
  if (typeof step !== "function") return key(site, site, false);
  return `const c=${source};if(c(v))return ${site.call(site.rest)};${noMatch(site)}`;
}

/** Compiles one variant of a path, or gives `false` if it has none. `tokensOf` gets a way to name constants. */
export function emit<Code>(
  tokensOf: (use: Site["use"]) => readonly Token[],
  variant: number,
  runtime: object,
): Code | false {
  const linked = variant >= LINKED;
  const scope: Record<string, unknown> = { ...FAST_PATH_SCOPE, ...runtime, within, NONE };
  const functions: string[] = [];
  const links: string[] = [];
  let count = 0;

  function use(value: unknown): string {
    scope[`u${++count}`] = value;
    return `u${count}`;
  }

  /** Writes a function for each number of collected values that it is asked for. */
  function functionOf(body: (collected: number, name: string) => string): Rest {
    const names: string[] = [];
    return (collected) => {
      if (names[collected]) return names[collected];
      const name = `f${++count}`;
      names[collected] = name;
      functions.push(`function ${name}(v,h,f,s,r${collectedNames(collected)}){${body(collected, name)}}`);
      return name;
    };
  }

  function inFront(token: Token, rest: Rest, writing: boolean): Rest {
    return functionOf((collected, name) => {
      const names = collectedNames(collected);
      const body = stepBody({
        ...token,
        name,
        writing,
        trailed: variant >= LINKED_WITH_TRAIL,
        collected,
        rest,
        call: (next, value = "v", host = "h", more) =>
          `${next(collected + (more ? 1 : 0))}(${value},${host},f,s,r${names}${more ? `,${more}` : ""})`,
        follow,
        part: (text) => functionOf(() => text),
        use,
      });
      if (body !== undefined) return body;
      const next = rest(0);
      const index = tokens.length + links.length;
      links.push(
        `s[${index}]=bridge(${token.source},"${writing ? "transform" : "select"}",(v)=>${next}(v,r.host,f,s,r),r);`,
      );
      return `return s[${index}](v,h${names})`;
    });
  }

  function follow(steps: readonly Token[], last: Rest, writing: boolean): Rest {
    return steps.reduceRight((rest, token) => inFront(token, rest, writing), last);
  }

  const tokens = tokensOf(use);
  const end = functionOf((collected) => {
    const row = `v${collectedNames(collected)}`;
    if (linked) return `return resume(v,h,f,r${collectedNames(collected)})`;
    return variant === GATHER ? `f.push(${collected > 0 ? `[${row}]` : row});return false` : `return f(${row})`;
  });
  const first = follow(tokens, end, variant % LINKED === TRANSFORM)(0);
  if (!linked && links.length > 0) return false;
  const start = linked ? `(f,s,r)=>{${links.join("")}return(v)=>${first}(v,r.host,f,s,r)}` : first;
  return generate<Code>(`${functions.join("")}return ${start}`, scope) ?? false;
}
