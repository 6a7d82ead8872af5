import { apart, BY_METHODS, followPath } from "../compile/primitives.js";
import type { Rest, Site, Template, Token } from "../compile/template.js";
import { IS_ARRAY, IS_PLAIN } from "../data/kinds/fast-paths.js";
import { tooDeep } from "../data/values/depth.js";
import { type Definition, isNavigator, type Method, newRun, type Run } from "../path/navigator.js";

// The turns of a recursion: how many it may take, and how they are compiled.

/** Each of 1,024 levels of data may take two turns, such as one to a map's entry and one to its value. */
export const MAX_TURNS = 2048;

/** Below this many turns, an exhausted stack is the fault of a user's function and not of the data. */
const SUSPECT_TURNS = 100;

function isStackOverflow(thrown: unknown): boolean {
  // No regular expression here: compiling one with the stack nearly full aborts V8.
  return thrown instanceof Error && (thrown.message.includes("call stack size") || thrown.name === "InternalError");
}

/** What to throw for something that was thrown after so many turns. */
export function unwinding(thrown: unknown, turns: number): unknown {
  return turns > SUSPECT_TURNS && isStackOverflow(thrown) ? tooDeep() : thrown;
}

/** The turns that compiled recursions are in. They have no run to count them. */
const compiled = { turns: 0 };

/** Compiled code takes more of the call stack, unless it has plain data in line. So past these turns it hands over. */
const COMPILED_TURNS = 16;

type Resume = (value: unknown, host: unknown) => unknown;

function byGeneralCode(self: Definition, method: Method, next: Resume, value: unknown, host: unknown, outer?: Run) {
  const run = { ...(outer ?? newRun()), host, depth: compiled.turns };
  return self[method]((match) => next(match, run.host), run)(value);
}

/** Whether a step neither collects values nor may look at them, so that it can run apart from compiled code. */
function ignoresCollected({ step, paths }: Token): boolean {
  return (
    !isNavigator(step) ||
    (step.template !== undefined && !step.template.collects && paths.flat().every(ignoresCollected))
  );
}

/** Whether a step calls a navigator's methods for plain containers too. */
function alwaysCallsMethods({ step, paths }: Token): boolean {
  return (isNavigator(step) && step.template === BY_METHODS) || paths.flat().some(alwaysCallsMethods);
}

function handOver(site: Site): string {
  if (!ignoresCollected(site)) return "";
  const method = site.writing ? "transform" : "select";
  const next = `(value, host) => ${site.call(site.rest)}`;
  const general = `return ${site.use("byGeneralCode", byGeneralCode)}(${site.source}, "${method}", ${next}, value, host, run);`;
  const isOther = alwaysCallsMethods(site) ? "true" : `value instanceof Object && !${IS_ARRAY} && !(${IS_PLAIN})`;
  return `if (${site.use("compiled", compiled)}.turns > ${COMPILED_TURNS} && ${isOther}) ${apart(site, general)}`;
}

/** The template of a recursion whose body is these steps. */
export function recursing(steps: readonly unknown[]): Template {
  const outerSites = new WeakMap<Rest, Site>();
  return {
    id: "recursion",
    paths: [steps],
    loops: true,
    recursive: true,
    emit(site) {
      if (site.paths.length === 0) {
        // An inner turn is the outer one's function only if the same rest follows it, with as much collected.
        const outer = outerSites.get(site.rest);
        return outer?.collected === site.collected ? `return ${site.call(() => outer.name)};` : undefined;
      }
      outerSites.set(site.rest, site);
      const turns = `${site.use("compiled", compiled)}.turns`;
      // A `finally` would enlarge the stack frame of every level.
      return `
        ${handOver(site)}
        try {
          if (++${turns} > ${MAX_TURNS}) throw ${site.use("tooDeep", tooDeep)}();
          const result = ${site.call(followPath(site, 0))};
          ${turns}--;
          return result;
        } catch (thrown) {
          const turns = ${turns}--;
          throw ${site.use("unwinding", unwinding)}(thrown, turns);
        }`;
    },
  };
}
