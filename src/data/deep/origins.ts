import { lookup } from "../access/keys.js";
import { kindOf } from "../kinds/kinds.js";
import { isNone, NONE } from "../values/none.js";

// A tree of origins stands beside a document that is being edited, and whoever moves a value moves its origin too.
// After `move("a", ["p", "q"])` on `{ a: 1 }`, `root.child("p")` is new, and its `child("q")` has the input `$.a`.
// Only what an edit touches gets a node. Any other is made when it is asked for.

/** A value of the input, with the way to it. */
export interface InputValue {
  readonly parent: InputValue | undefined;
  /** Its slot in the parent. */
  readonly key: unknown;
  readonly value: unknown;
}

/**
 * How a value came from its input.
 * - `moved`: it is that value, here or elsewhere. A container may have been edited inside, as its children say.
 * - `copied`: it is a second instance of that value, and so is all that it holds.
 * - `changed`: it was computed from that value.
 * - `new`: it has no input.
 */
export type Relation = "moved" | "copied" | "changed" | "new";

/** A child that an edit took out of the document. */
export interface LostChild {
  readonly slot: unknown;
  readonly origin: Origin;
  readonly value: unknown;
}

const NO_MEMBERS: readonly InputValue[] = [];

/** Where one value came from. An edit of the value changes this in place. */
export class Origin {
  /** Whether this was inferred from what a function returned, and so may be wrong. */
  guessed = false;
  /** For a value that a step supplied or copied, the number of that step in its version. */
  suppliedBy: number | undefined;
  /** Whether a step's nested keys led through it, as they do through a parent that the step's inverse would make. */
  isParent = false;
  /** Whether it is a map through which a path's wildcard led. */
  isDictionary = false;
  /** The children that have been asked for or placed, by their slots. */
  children: Map<unknown, Origin> | undefined;
  /** The children that were dropped, and the parents that this emptied. */
  lost: LostChild[] | undefined;
  // These are no `#` fields, since the command and a plan may each have a copy of this class.
  private givenMembers: readonly InputValue[] | undefined;
  private givenInputs: readonly InputValue[] | undefined;

  constructor(
    public relation: Relation = "new",
    public input?: InputValue | undefined,
    members?: readonly InputValue[],
  ) {
    this.givenMembers = members;
  }

  /** The origin of a document that nothing has edited yet. */
  static of(document: unknown): Origin {
    return new Origin("moved", { parent: undefined, key: undefined, value: document });
  }

  /**
   * The members or items of the input whose place this takes, and so whose comments it keeps. That is mostly just its
   * input. But a list from `wrap` has the member while its item has the value, and `combine` gathers several.
   */
  get members(): readonly InputValue[] {
    return this.givenMembers ?? (this.input && this.relation !== "copied" ? [this.input] : NO_MEMBERS);
  }

  set members(members: readonly InputValue[]) {
    this.givenMembers = members;
  }

  /** All the values of the input that this was made from. Only a `combine`, or a function, has several. */
  get inputs(): readonly InputValue[] {
    return this.givenInputs ?? (this.input ? [this.input] : this.members);
  }

  set inputs(inputs: readonly InputValue[]) {
    this.givenInputs = inputs;
  }

  /** The origin of the child in a slot, which the value must have. A sequence's slots are its indexes, from 0. */
  child(slot: unknown): Origin {
    const known = this.children?.get(slot);
    if (known) return known;
    const { input, relation } = this;
    const value = input && relation !== "changed" ? lookup(input.value, slot) : NONE;
    const child = isNone(value) ? new Origin() : new Origin(relation, { parent: input, key: slot, value });
    child.guessed = this.guessed;
    child.suppliedBy = this.suppliedBy;
    return this.put(slot, child);
  }

  /** Gives a slot an origin, and returns that. */
  put(slot: unknown, child: Origin): Origin {
    this.children ??= new Map();
    this.children.set(slot, child);
    return child;
  }

  /** Takes a child out, and returns it. The later items of a sequence move up. */
  take(slot: unknown): Origin {
    const child = this.child(slot);
    if (this.#isIndex(slot)) this.rekey(new Map([[slot, NONE]]));
    else this.children?.delete(slot);
    return child;
  }

  /** Notes that the value of a child, which is about to be taken out, leaves the document. */
  lose(slot: unknown, value: unknown): void {
    this.lost ??= [];
    this.lost.push({ slot, origin: this.child(slot), value });
  }

  /** Takes out a child whose value leaves the document. */
  drop(slot: unknown, value: unknown): void {
    this.lose(slot, value);
    this.take(slot);
  }

  /** Gives children other keys, or takes them out on `NONE`, all at once. */
  rekey(changes: ReadonlyMap<unknown, unknown>): void {
    const [first] = changes.keys();
    if (this.#isIndex(first)) {
      const items = Array.from({ length: this.#length() }, (_, index) => this.child(index));
      this.children = new Map(items.filter((_, index) => !changes.has(index)).entries());
      return;
    }
    const taken = [...changes].map(([slot, key]) => [key, this.take(slot)] as const);
    for (const [key, child] of taken) if (!isNone(key)) this.put(key, child);
  }

  /** Notes that the value was replaced by one that was computed from it. */
  change(): void {
    this.givenMembers = this.members;
    if (this.input) this.relation = "changed";
    this.children = undefined;
    this.lost = undefined;
  }

  /** Notes that the value was replaced by a new container of these children. */
  regroup(children: Iterable<readonly [slot: unknown, child: Origin]>): void {
    const group = new Origin("new", undefined, this.members);
    group.children = new Map(children);
    group.guessed = this.guessed;
    this.become(group);
  }

  /** Notes that the value was put in a new sequence, which takes its place. */
  wrap(): void {
    const item = new Origin();
    item.become(this);
    item.givenMembers = NO_MEMBERS;
    this.regroup([[0, item]]);
  }

  /** Notes that a sequence was replaced by its first item. */
  unwrap(): void {
    const item = this.child(0);
    item.givenMembers = [...this.members, ...item.members];
    this.become(item);
  }

  /** Also takes the place of another member, which is gone. */
  absorb(other: Origin | undefined): void {
    this.givenMembers = [...this.members, ...(other?.members ?? [])];
  }

  /** Stands for another's value from now on. */
  become(other: Origin): void {
    Object.assign(this, other);
  }

  /** The same origin, in nodes that can be edited apart from these. */
  clone(): Origin {
    const clone = new Origin();
    clone.become(this);
    clone.children &&= new Map([...clone.children].map(([slot, child]) => [slot, child.clone()]));
    clone.lost &&= [...clone.lost];
    return clone;
  }

  /** The origin of a copy of this value, which takes the place of no member. */
  copy(step: number): Origin {
    const copy = new Origin(this.relation === "moved" ? "copied" : this.relation, this.input, NO_MEMBERS);
    copy.givenInputs = this.inputs;
    copy.guessed = this.guessed;
    copy.suppliedBy = step;
    copy.children = this.children && new Map([...this.children].map(([slot, child]) => [slot, child.copy(step)]));
    return copy;
  }

  #isIndex(slot: unknown): boolean {
    return typeof slot === "number" && (this.relation === "changed" || kindOf(this.input?.value)?.family !== "map");
  }

  /** A sequence's length, or more. Origins past its end do no harm, since whatever adds an item gives it one. */
  #length(): number {
    let length = kindOf(this.input?.value)?.size(this.input?.value) ?? 0;
    for (const index of this.children?.keys() ?? []) length = Math.max(length, Number(index) + 1);
    return length;
  }
}

/** What a run that keeps origins needs from whoever asked for them. */
export interface Tracer {
  /** Guesses the origin of what a user's function returned for `before`, whose `origin` it may take apart. */
  follow(origin: Origin, before: unknown, after: unknown): Origin;
  /** Whether a step that refuses a value is skipped there, so that the rest of the document can still be seen. */
  readonly skipsRefusals?: boolean;
  /** Whether a fallback that `remap`'s table lacks goes up as some value that it has, for a receipt to replace. */
  readonly undoesFallbacks?: boolean;
  /** Is asked before a step drops the value under a key, which it leaves if this says so. */
  readonly keeps?: ((origin: Origin, key: unknown, value: unknown) => boolean) | undefined;
}

/** The origin of a whole document, which a run keeps up to date, and how. */
export interface Trace {
  readonly root: Origin;
  readonly tracer: Tracer;
}

/** The key under which a plan, and its `migrate`, have a `TracedRun`. It is the same in every copy of wend. */
export const TRACED_RUN = /* @__PURE__ */ Symbol.for("wend.tracedRun");

/** Migrates a document as `migrate` does, and keeps a trace of it. */
export type TracedRun = (document: unknown, range: object | undefined, trace: Trace) => unknown;

/** How to trace a plan or its `migrate`, or `undefined` for anything else. */
export function tracedRunOf(plan: unknown): TracedRun | undefined {
  return Object(plan)[TRACED_RUN];
}
