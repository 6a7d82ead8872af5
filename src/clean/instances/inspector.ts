import { adaptedKind } from "../../data/kinds/adapted.js";
import type { Inspector } from "../../data/kinds/inspection.js";
import type { Kind } from "../../data/kinds/kind.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { OBJECT } from "../../data/kinds/objects.js";
import { ARRAY } from "../../data/kinds/sequences.js";
import { Descent } from "../../data/values/depth.js";
import { isInstance, tagOf } from "../../data/values/leaves.js";
import { type Shown, shownOf } from "./shown.js";

/** Which value a name has where `toJSON` and an own property disagree. */
type Side = "json" | "own";

/** Goes through what leads to a cycle only once, and through all else as often as it is met. */
class CycleDescent extends Descent {
  readonly #entered = new Set<unknown>();
  readonly #stack: [container: unknown, skipsBefore: number][] = [];
  #skips = 0;

  constructor(readonly inspector: InstanceInspector) {
    super();
  }

  override enter(container: unknown): boolean {
    // Until an instance is met, a cycle is the usual error.
    if (!this.inspector.metInstance) return super.enter(container);
    if (this.#entered.has(container)) {
      this.#skips++;
      this.inspector.repeated.add(container);
      return false;
    }
    if (isInstance(container)) this.#entered.add(container);
    this.#stack.push([container, this.#skips]);
    return super.enter({});
  }

  override leave(): void {
    const [container, skipsBefore] = this.#stack.pop() ?? [];
    if (skipsBefore === this.#skips) this.#entered.delete(container);
    super.leave();
  }
}

/** The names of `Headers` are small letters, and it finds them in any case. */
function ignoringCase(kind: Kind): Kind {
  const lower = (key: unknown) => (typeof key === "string" ? key.toLowerCase() : key);
  return {
    ...kind,
    slot: (headers, key) => kind.slot(headers, lower(key)),
    get: (headers, name) => kind.get(headers, lower(name)),
  };
}

/** Reads instances as the plain containers that they show, for one call on one document. */
export class InstanceInspector implements Inspector {
  /** Whether a path has looked into an instance. */
  metInstance = false;
  /** Whether an instance that was read has two sides. */
  metTwoSides = false;
  /** The containers that a descent met again and skipped. */
  readonly repeated = new Set<unknown>();
  readonly #shown = new Map<unknown, Shown | undefined>();
  readonly #views = { json: new Map<unknown, unknown>(), own: new Map<unknown, unknown>() };

  constructor(public side: Side) {}

  /** What a value shows, if it is an instance that is read. */
  shown(value: unknown): Shown | undefined {
    return kindOf(value) && this.#shown.get(value);
  }

  /** The plain container that stands for an instance, or else the value itself. */
  view(value: unknown): unknown {
    return (kindOf(value) && this.#views[this.side].get(value)) ?? value;
  }

  opens(value: unknown): boolean {
    return this.shown(value) !== undefined;
  }

  newDescent(): Descent {
    return new CycleDescent(this);
  }

  kindOf(instance: object): Kind | undefined {
    if (!this.#shown.has(instance)) this.#shown.set(instance, shownOf(instance));
    const shown = this.#shown.get(instance);
    if (shown === undefined) return undefined;
    this.metInstance = true;
    const views = this.#views[this.side];
    const view = views.get(instance) ?? this.#viewOf(shown);
    views.set(instance, view);
    const label = `an instance of ${instance.constructor?.name || "a class"}`;
    const kind = adaptedKind(
      Array.isArray(view) ? ARRAY : OBJECT,
      label,
      () => view,
      (copy) => copy,
    );
    return tagOf(instance) === "Headers" ? ignoringCase(kind) : kind;
  }

  #viewOf({ contents, hidden }: Shown): unknown {
    const names = Object.keys(hidden);
    const isList = Array.isArray(contents);
    this.metTwoSides ||= names.some((name) => isList || Object.hasOwn(contents, name));
    if (names.length === 0) return contents;
    if (this.side === "own") return isList ? hidden : { ...contents, ...hidden };
    return isList ? contents : { ...contents, ...hidden, ...contents };
  }
}
