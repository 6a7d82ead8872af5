import { readKey, resolveKey, updateKey } from "../data/access/keys.js";
import {
  ARRAY_INDEX,
  type KeySource,
  type LoopSource,
  OBJECT_KEY,
  PERSISTENT_KEY,
  UNCHANGED,
} from "../data/kinds/fast-paths.js";
import type { Rest, Site, Template, Token } from "./template.js";

// What templates are made of. A key and a loop handle the commonest containers in line, and hand every other to the
// general code in a function apart, which keeps the first small enough for V8 to inline.

/** A statement that returns when the path ends here without a match. */
export function noMatch({ writing }: Site): string {
  return `return ${writing ? "v" : "false"};`;
}

function onTrail({ trailed }: Site, statement: string, key: string): string {
  return trailed ? `r.trail.push(${key});try{${statement}}finally{r.trail.pop()}` : statement;
}

/** Runs a statement under a key, for the trail and for the location of a fault. */
export function under(site: Site, statement: string, key = "k"): string {
  return onTrail(site, `try{${statement}}catch(e){throw within(e,${key})}`, key);
}

/** Goes on from the key `k`, if the value is the container that the source is for. */
export function throughKey({ test, has, read, write, remove }: KeySource, site: Site, required?: boolean): string {
  const child = site.call(site.rest, "c", "v");
  const body = site.writing
    ? `let n;${under(site, `n=${child}`)}if(${UNCHANGED})return v;if(n===NONE){${remove}}${write}`
    : under(site, `return ${child}`);
  // Only the general code adds a key.
  const found = has && (required || site.writing) ? `if(${has}){${body}}${required ? noMatch(site) : ""}` : body;
  return `if(${test}){const c=${read};${found}}`;
}

/** Goes to the value under a key. If it is `required`, its absence is no match. */
export function key(site: Site, { step, source }: Token, required: boolean): string {
  const plain =
    typeof step === "object" ? "" : throughKey(typeof step === "string" ? OBJECT_KEY : ARRAY_INDEX, site, required);
  const next = `(c,h)=>${site.call(site.rest, "c")}`;
  const general = `return ${site.use(site.writing ? updateKey : readKey)}(v,k,${required},h,${next})`;
  const other = `let k=${source},p;if(r?.keyIn)k=r.keyIn(v,k,h,r);${throughKey(PERSISTENT_KEY, site)}`;
  return `const k=${source};${plain}return ${site.call(site.part(other + onTrail(site, general, `${site.use(resolveKey)}(v,k)`)))}`;
}

/** Goes to each value, if the value is the container that the source is for. */
function loop({ test, loop, skip, keep, finish }: LoopSource, site: Site): string {
  const child = site.call(site.rest, "c", "v");
  const body = site.writing
    ? `let o,p=0;${loop}let n;${under(site, `n=${child}`)}if(${skip}&&(${UNCHANGED}))continue;${keep}}if(o===undefined)return v;${finish}return o`
    : `${loop}${under(site, `if(${child}===true)return true`)}}return false`;
  return `if(${test}){let k;${body}}`;
}

/** Leaves the value to the plain methods of a visitor, which must give a key or a detour with each part. */
export function byMethods(site: Site): string {
  const child = site.call(site.rest, "c", "p");
  const [method, visit] = site.writing ? ["transform", child] : ["select", `o||=${child}===true`];
  const body = `let o=false;const p=typeof v==="object"&&v!==null?v:h,n=${site.source}.methods.${method}(v,(c,k)=>{${under(site, `return ${visit}`)}},${site.source}.name,h);return ${site.writing ? "n" : "o"}`;
  return `return ${site.call(site.part(body))}`;
}

/** The template of a visitor that goes to each value of a container. */
export function looping(id: string, ...sources: LoopSource[]): Template {
  return { id, loops: true, emit: (site) => sources.map((source) => loop(source, site)).join("") + byMethods(site) };
}

/** One of a site's paths in front of a rest, which is the site's own by default. */
export function followPath(site: Site, index: number, rest: Rest = site.rest, writing = site.writing): Rest {
  return site.follow(site.paths[index] ?? [], rest, writing);
}

/** An expression for whether one of a site's paths has a match. */
export function hasMatch(site: Site, index: number): string {
  return site.call(followPath(site, index, site.part("return v!==NONE"), false));
}

/** The template of a navigator that does what some steps do. */
export function sameAs(steps: readonly unknown[]): Template {
  return { id: "steps", paths: [steps], emit: (site) => `return ${site.call(followPath(site, 0))}` };
}

/** The first step of a site's first path, which is where a template keeps its one key or function. */
export function firstStep(site: Site): Token {
  return site.paths[0]?.[0] ?? site;
}
