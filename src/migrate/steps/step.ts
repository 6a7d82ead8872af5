import { describe } from "../../data/access/describe.js";
import type { InputValue, Origin, Trace, Tracer } from "../../data/deep/origins.js";
import { preview } from "../../data/deep/print.js";
import { hasBrand } from "../../data/values/brand.js";
import type { Location } from "../../data/values/errors.js";
import { isNone } from "../../data/values/none.js";
import type { Key } from "../../types/steps.js";
import { MigrationError, type VersionId } from "../error.js";
import type { Copies } from "./copies.js";

const STEP = /* @__PURE__ */ Symbol.for("wend.migrationStep");

/** Which way a document is going. */
export type Direction = "up" | "down";

/** A value that a step dropped, where it found it. A traced run also says which value of its input that was. */
export interface Drop {
  location: Location;
  readonly value: unknown;
  readonly step: string;
  readonly input?: InputValue;
}

/** What a preview learns from one version's steps. */
interface Notes {
  /** How often each part has matched. */
  readonly matched: number[];
  /** The values that were lost, each located from the value that the innermost running `at` is at. */
  readonly dropped: (Omit<Drop, "step"> & { readonly part: number })[];
}

/** What one version's steps know and note while they run. */
export interface Progress {
  /** Whether the document is keywordized, which decides the keys of a map that has none yet. */
  readonly keywords: boolean;
  readonly copies: Copies;
  /** Whether going down drops a copy that differs from its source, which is otherwise refused. */
  readonly hidesDiverged: boolean;
  /** Only a preview takes notes. */
  readonly notes: Notes | undefined;
  /** Only a traced run has these. A step does to `origin`, which is that of the value it is at, what it does to the value. */
  readonly tracer: Tracer | undefined;
  origin: Origin | undefined;
  /** The keys of the document's version, from the value that the steps are at. Inside an `at`, see `needsVersionAt`. */
  versionAt: readonly Key[] | null;
  /** The container in which the innermost `at` started. What replaces a whole match takes its form. */
  host: unknown;
  /** Whether the matches of the innermost `at` are the keys of a map. */
  isAtKey: boolean;
  /** What the paths of the enclosing `at` steps have collected. */
  collected: readonly unknown[];
  /** Whether the innermost `at` goes to the items of sequences as well, so that a step may skip a sequence. */
  reachesItems: (() => boolean) | undefined;
  /** The part that is running. */
  current: number;
}

const NOTHING: readonly unknown[] = [];

/** What a run is asked for, besides the migrated document. */
export interface RunOptions {
  /** Is filled with what a preview tells. */
  readonly report?: Report | undefined;
  /** Is kept up to date with the origin of each value. */
  readonly trace?: Trace | undefined;
  /** For a checkout, whose receipt keeps a copy that has diverged. */
  readonly hidesDiverged?: boolean | undefined;
  /** For a document that still lacks its hidden values, and so may not fit. */
  readonly skipsSchemas?: boolean;
  /** Only stamps the document. */
  readonly skipsSteps?: boolean;
}

/** What a preview learns while the steps run. */
export interface Report {
  readonly steps: { version: VersionId; step: string; matched: number }[];
  readonly dropped: Drop[];
}

/** The state in which a version's steps start. */
export function newProgress(
  keywords: boolean,
  versionAt: Progress["versionAt"],
  copies: Copies,
  { report, trace, hidesDiverged }: RunOptions,
): Progress {
  return {
    keywords,
    copies,
    hidesDiverged: hidesDiverged === true,
    notes: report ? { matched: [], dropped: [] } : undefined,
    tracer: trace?.tracer,
    origin: trace?.root,
    versionAt,
    host: undefined,
    isAtKey: false,
    collected: NOTHING,
    reachesItems: undefined,
    current: 0,
  };
}

/** Runs a step. Its parts are numbered from `first`. */
export type StepRunner = (value: unknown, progress: Progress, first: number) => unknown;

/** A step that holds no others, as previews and errors show it. */
export interface Part {
  readonly name: string;
  /** Why it cannot go down, if it cannot. */
  readonly irreversible?: string | undefined;
  /** Whether going down leaves its work in place on purpose. */
  readonly isOneWay?: boolean;
  /** Whether it reads `versionAt`, which an `at` otherwise does not work out for its matches. */
  readonly needsVersionAt?: boolean;
  /** The default, table or separator that it was given, which its name does not show. */
  readonly constant?: unknown;
}

/**
 * One step of a migration, as `rename` and its kin make it.
 *
 * @example
 * const step: MigrationStep = rename("mail", "email");
 * step.name; // => 'rename("mail", "email")'
 */
export interface MigrationStep {
  readonly name: string;
}

/** A step as the runner sees it. */
export interface RunnableStep extends MigrationStep, Readonly<Record<Direction, StepRunner>> {
  readonly [STEP]: true;
  readonly parts: readonly Part[];
}

/** Makes a step that holds others. */
export function compoundStep(
  name: string,
  parts: readonly Part[],
  applyFor: (direction: Direction) => StepRunner,
): RunnableStep {
  return { [STEP]: true, name, parts, up: applyFor("up"), down: applyFor("down") };
}

/** What an edit returns if it found nothing to work on. */
export const SKIPPED = /* @__PURE__ */ Symbol("skipped");

/** Edits one value, or returns `SKIPPED`. */
export type StepEdit = (value: unknown, progress: Progress) => unknown;

function skippingRefusal(edit: StepEdit, value: unknown, progress: Progress): unknown {
  const { origin } = progress;
  try {
    return edit(value, progress);
  } catch {
    progress.origin = origin;
    return SKIPPED;
  }
}

/** Makes a step from an edit and its inverse, or the reason why it has none. */
export function simpleStep(name: string, up: StepEdit, down: StepEdit | string, constant?: unknown): RunnableStep {
  const part = { name, constant, irreversible: typeof down === "string" ? down : undefined };
  return compoundStep(name, [part], (direction) => {
    // A plan checks its parts before it goes down, so an irreversible one never runs that way.
    const edit = direction === "up" ? up : typeof down === "string" ? () => SKIPPED : down;
    return (value, progress, first) => {
      progress.current = first;
      const result = progress.tracer?.skipsRefusals ? skippingRefusal(edit, value, progress) : edit(value, progress);
      if (result === SKIPPED) return value;
      if (progress.notes) progress.notes.matched[first] = (progress.notes.matched[first] ?? 0) + 1;
      return result;
    };
  });
}

function isStep(value: unknown): value is RunnableStep {
  return hasBrand(value, STEP);
}

/** The error for an argument that a step cannot use. */
export function misuse(step: string, needs: string, given: unknown): MigrationError {
  return new MigrationError(
    `${step} needs ${needs}, but got ${Array.isArray(given) ? preview(given) : describe(given)}`,
    { step },
  );
}

/** Runs steps one after another, and in reverse on the way down. */
export function inSequence(owner: string, given: readonly unknown[]): RunnableStep {
  let count = 0;
  const numbered = given.map((step, index) => {
    if (!isStep(step)) throw misuse(owner, `a migration step as steps[${index}]`, step);
    count += step.parts.length;
    return { step, offset: count - step.parts.length };
  });
  const parts = numbered.flatMap(({ step }) => step.parts);
  return compoundStep(owner, parts, (direction) => {
    const ordered = (direction === "up" ? numbered : numbered.toReversed()).map(({ step, offset }) => ({
      apply: step[direction],
      offset,
    }));
    return (value, progress, first) => {
      let result = value;
      for (const { apply, offset } of ordered) {
        result = apply(result, progress, first + offset);
        if (isNone(result)) break;
      }
      return result;
    };
  });
}
