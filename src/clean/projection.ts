import { IS_PLAIN } from "../data/kinds/fast-paths.js";
import { generate } from "../data/kinds/generate.js";
import { isQuickName, OBJECT, owns, withoutSymbols } from "../data/kinds/objects.js";
import { mapItems } from "../data/kinds/sequences.js";
import type { FlatStep } from "../path/steps.js";
import { NOT_PLAIN, type Wanted, wantedOf } from "./plain-paths.js";

// `pick` for paths of names and wildcards on plain data, as generated code. A name enters it as a JSON literal.

/** Writes the function for a value into `functions`, and gives its name. */
function write(wanted: Wanted, functions: string[]): string {
  const below = Array.from(wanted, ([turn, inner]) => ({ turn, keep: inner.size > 0 && write(inner, functions) }));
  const [{ turn, keep } = { turn: "", keep: false }] = below;
  let body: string;
  if (typeof turn === "string") {
    // Going through the object's own keys keeps their order, and tells whether it has others.
    const cases = below.map(({ turn, keep }) => {
      const key = JSON.stringify(turn);
      const copy = keep ? `const c=v[${key}],n=${keep}(c);o[${key}]=n;if(n!==c)all=false` : `o[${key}]=v[${key}]`;
      return `if(k===${key}&&owns.call(v,k)){${copy};left--}else `;
    });
    // Reading `constructor` first lets V8 settle the prototype check at compile time.
    const isSafe = below.every(({ turn }) => isQuickName(turn));
    body = `if(${isSafe}&&v!=null&&v.constructor===Object&&${IS_PLAIN}){const o={};let all=true,left=${below.length};
for(const k in v){${cases.join("")}all=false;if(left===0&&!all)return o}
return all&&withoutSymbols(OBJECT,v)===v?v:o}`;
  } else if (turn.name === "ALL") body = `if(Array.isArray(v))return ${keep ? `mapItems(v,${keep})` : "v"};`;
  else body = `if(${IS_PLAIN})return OBJECT.map(withoutSymbols(OBJECT,v),${keep || "(c)=>c"});`;
  return `p${functions.push(`function p${functions.length}(v){${body}if(v==null)return v;throw NOT_PLAIN}`) - 1}`;
}

/** What `pick` does with some rows of steps, if they are plain enough. It throws at any other data. */
export function compileProjection(rows: readonly (readonly FlatStep[])[]): ((data: unknown) => unknown) | undefined {
  const wanted = wantedOf(rows);
  if (wanted === undefined) return undefined;
  const functions: string[] = [];
  const first = write(wanted, functions);
  return generate(`${functions.join("\n")}return ${first}`, { OBJECT, owns, withoutSymbols, mapItems, NOT_PLAIN });
}
