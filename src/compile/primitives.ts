import { readKey, resolveKey, updateKey } from "../data/access/keys.js";
import {
  ARRAY_INDEX,
  type KeySource,
  LIST_INDEX,
  type LoopSource,
  OBJECT_KEY,
  PERSISTENT_KEY,
  RECORD_FIELD,
  UNCHANGED,
} from "../data/kinds/fast-paths.js";
import { detour } from "../data/values/location.js";
import { removal } from "../data/values/none.js";
import type { Rest, Site, Template, Token } from "./template.js";

// What templates are made of. A key and a loop handle the commonest containers in line, and hand every other to the
// general code in a function apart, which keeps the first small enough for V8 to inline.

/** A statement that returns when the path ends here without a match. */
export function emitNoMatch({ writing }: Site): string {
  return `return ${writing ? "value" : "false"};`;
}

function onTrail({ trailed }: Site, statements: string, key: string): string {
  if (!trailed) return statements;
  return `
    run.trail.push(${key});
    try {
      ${statements}
    } finally {
      run.trail.pop();
    }`;
}

/** Runs statements under a key, for the trail and for the location of a fault. */
export function under(site: Site, statements: string, key = "key"): string {
  const locating = `
    try {
      ${statements}
    } catch (thrown) {
      throw within(thrown, ${key});
    }`;
  return onTrail(site, locating, key);
}

/** Statements that set `written` to what a rest gives for a child. */
export function writeChild(site: Site, rest = site.rest, child = "child", key?: string): string {
  return `
    let written;
    ${under(site, `written = ${site.call(rest, child, "value")};`, key)}`;
}

function fromChild({ write, remove }: KeySource, site: Site): string {
  if (!site.writing) return under(site, `return ${site.call(site.rest, "child", "value")};`);
  return `
    ${writeChild(site)}
    if (${UNCHANGED}) return value;
    if (written === NONE) {
      ${remove}
    }
    ${write}`;
}

/** Goes on from `key`, if the value is the container that the source is for. */
export function throughKey(source: KeySource, site: Site, required?: boolean): string {
  let body = fromChild(source, site);
  if (source.has && (required || (site.writing && !source.adds))) {
    body = `
      if (${source.has}) {
        ${body}
      }
      ${required ? emitNoMatch(site) : ""}`;
  }
  return `
    if (${source.test}) {
      const child = ${source.read};
      ${body}
    }`;
}

/** A statement that leaves the value to other statements, in a function apart. */
export function apart(site: Site, statements: string): string {
  return `return ${site.call(site.part(statements))};`;
}

/** Goes to the value under a key, in any container. If it is `required`, its absence is no match. */
export function anyKey(site: Site, { step, source }: Token, required: boolean): string {
  const general = site.writing ? site.use("updateKey", updateKey) : site.use("readKey", readKey);
  const next = `(child, host) => ${site.call(site.rest, "child")}`;
  const byKind = `return ${general}(value, key, ${required}, host, ${next});`;
  const removing = `if (end === ${site.use("removal", removal)} && ${PERSISTENT_KEY.test}) ${PERSISTENT_KEY.remove}`;
  const other = `
    const key = run?.keyIn ? run.keyIn(value, ${source}, host, run) : ${source};
    ${site.isLast ? removing : ""}
    ${throughKey(PERSISTENT_KEY, site, required)}
    ${typeof step === "object" ? "" : throughKey(typeof step === "string" ? RECORD_FIELD : LIST_INDEX, site, required)}
    ${onTrail(site, byKind, `${site.use("resolveKey", resolveKey)}(value, key)`)}`;
  return `
    const key = ${source};
    ${typeof step === "object" ? "" : throughKey(typeof step === "string" ? OBJECT_KEY : ARRAY_INDEX, site, required)}
    ${apart(site, other)}`;
}

/** Goes to each value, if the value is the container that the source is for. */
function loop({ test, head, read, keep, finish }: LoopSource, site: Site): string {
  if (site.writing) {
    return `
    if (${test}) {
      let copy, kept = 0;
      ${head} {
        ${read}
        ${writeChild(site)}
        ${keep}
      }
      if (copy === undefined) return value;
      ${finish}
    }`;
  }
  return `
    if (${test}) {
      ${head} {
        ${read}
        ${under(site, `if (${site.call(site.rest, "child", "value")} === true) return true;`)}
      }
      return false;
    }`;
}

/** Leaves the value to the plain methods of a visitor. */
export function byMethods(site: Site): string {
  const { source, writing } = site;
  const next = site.call(site.rest, "child", "hostOfChild");
  const call = `${source}.methods.${writing ? "transform" : "select"}(value, visit, ${source}.name, host)`;
  return apart(
    site,
    `
    let stopped = false;
    const hostOfChild = typeof value === "object" && value !== null ? value : host;
    const visit = (child, key) => {
      if (key === undefined && !Object.is(child, value)) key = ${site.use("detour", detour)}(${source}.name);
      ${under(site, writing ? `return ${next};` : `return stopped ||= ${next} === true;`)}
    };
    const result = ${call};
    return ${writing ? "result" : "stopped"};`,
  );
}

/** The template of a visitor that has none of its own. A part with no key leaves no trail, which only a link knows. */
export const BY_METHODS: Template = {
  id: "methods",
  gaps: true,
  emit: (site) => (site.trailed ? undefined : byMethods(site)),
};

/** As `byMethods`, after statements for persistent containers. */
export function persistentOrByMethods(site: Site, statements: string): string {
  return apart(site, statements + byMethods(site));
}

/** The template of a visitor that goes to each value of a container. */
export function looping(id: string, plain: readonly LoopSource[], persistent: readonly LoopSource[]): Template {
  const loops = (sources: readonly LoopSource[], site: Site) => sources.map((source) => loop(source, site)).join("");
  return { id, loops: true, emit: (site) => loops(plain, site) + persistentOrByMethods(site, loops(persistent, site)) };
}

/** One of a site's paths in front of a rest, which is the site's own by default. */
export function followPath(site: Site, index: number, rest: Rest = site.rest, writing = site.writing): Rest {
  return site.follow(site.paths[index] ?? [], rest, writing);
}

/** An expression for whether one of a site's paths has a match. */
export function hasMatch(site: Site, index: number): string {
  return site.call(followPath(site, index, site.part("return value !== NONE;"), false));
}

/** The template of a navigator that does what some steps do. */
export function sameAs(steps: readonly unknown[]): Template {
  return { id: "steps", paths: [steps], emit: (site) => `return ${site.call(followPath(site, 0))};` };
}

/** The first step of a site's first path, which is where a template keeps its one key or function. */
export function firstStep(site: Site): Token {
  return site.paths[0]?.[0] ?? site;
}
