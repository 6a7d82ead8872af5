import { sharedState } from "./brand.js";
import { WendError } from "./errors.js";
import { hashOfText } from "./immutable.js";
import { KEYWORD, type Keyword } from "./leaves.js";
import { ImmutableMap } from "./peer.js";

class InternedKeyword implements Keyword {
  readonly name: string;
  readonly namespace: string | undefined;
  readonly #hash: number;

  constructor(readonly text: string) {
    const slash = text.indexOf("/");
    const qualified = slash > 0 && slash < text.length - 1;
    this.name = qualified ? text.slice(slash + 1) : text;
    this.namespace = qualified ? text.slice(0, slash) : undefined;
    this.#hash = hashOfText(text);
    Object.defineProperty(this, KEYWORD, { value: true });
    Object.freeze(this);
  }

  equals(other: unknown): boolean {
    return this === other;
  }

  hashCode(): number {
    return this.#hash;
  }

  toJSON(): string {
    return this.text;
  }

  toString(): string {
    return `:${this.text}`;
  }
}

function createInterner(): (text: string) => Keyword {
  const live = new Map<string, WeakRef<Keyword>>();
  const collector = new FinalizationRegistry<string>((text) => {
    // The name may have been interned again since its old keyword died.
    if (live.get(text)?.deref() === undefined) live.delete(text);
  });
  return (text) => {
    const known = live.get(text)?.deref();
    if (known !== undefined) return known;
    const keyword = new InternedKeyword(text);
    live.set(text, new WeakRef(keyword));
    collector.register(keyword, text);
    return keyword;
  };
}

let intern: ((text: string) => Keyword) | undefined;

/** As `kw`, without bringing Immutable into a bundle. It is for code that has met keywords in the data. */
export function keywordOf(text: string): Keyword {
  intern ??= sharedState("keywords", createInterner);
  return intern(text);
}

/** The empty `Map` that a keyword key creates where there is no container to take after. `kw` leaves it here. */
export const keywordHome = /* @__PURE__ */ sharedState("keywordHome", (): { map?: unknown } => ({}));

/**
 * The keyword with this name. Equal names give the same object, and an unused keyword is garbage-collected.
 *
 * @example
 * kw("a/b") === kw("a/b"); // => true
 * kw(22).name; // => "22"
 */
export function kw<const Name extends string | number>(name: Name): Keyword<`${Name}`>;
export function kw(name: string | number): Keyword {
  if (typeof name !== "string" && typeof name !== "number") {
    throw new WendError(`kw needs a string or a number, but got ${name === null ? "null" : typeof name}`);
  }
  keywordHome.map ??= ImmutableMap();
  return keywordOf(String(name));
}
