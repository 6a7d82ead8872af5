import type { Mistake } from "../../../types/accepted.js";
import type { CheckoutOptions } from "../../checkout/checkout.js";
import type { VersionId } from "../../error.js";
import type { Migrated, Plan, Preview, Range, VersionsLike } from "../../plan/plan.js";
import type { Receipt } from "../../receipt/receipt.js";
import type { KeysOf } from "../maps/keys.js";
import type { IsEmpty, SlotAt, ValueOf } from "../maps/slots.js";
import type { LatestOf, VersionEntry } from "../version-entry.js";
import type { Present, TypeAt } from "./history.js";

// The methods of a typed plan, which look a version up in its history. With [[0, { a: 1 }], [1, { b: 1 }]]:
//
//   plan.migrate(document)             gives  { b: 1 }
//   plan.migrate(document, { to: 0 })  gives  { a: 1 }

/** An option as it was given, which is `undefined` if it was not. */
type Option<Given, Name> = Given extends unknown ? (Name extends keyof Given ? Given[Name] : undefined) : never;

/** The type at the version that was asked for, which is the latest if none was. */
type Reached<History extends VersionEntry[], At, Ids, To> = To extends undefined
  ? LatestOf<History>
  : TypeAt<History, At, Ids, To>;

/** The options as they were given, unless they name a version that the plan lacks, or an option that there is not. */
type Valid<History extends VersionEntry[], At, Ids, Given, Options> = [
  Reached<History, At, Ids, Option<Given, "to">>,
] extends [never]
  ? Omit<Options, "to"> & { readonly to: Mistake<`The plan has no version ${Option<Given, "to"> & VersionId}`> }
  : keyof Given extends keyof Options
    ? Given
    : Options;

/** The version that a document's type says that it is at, or else any. */
type ClaimedBy<Document, History extends VersionEntry[], At, Ids> = unknown extends Document
  ? Ids
  : At extends null
    ? Ids
    : Document extends unknown
      ? IsEmpty<SlotAt<Document, KeysOf<At>>> extends true
        ? Document extends History[0][1]
          ? History[0][0]
          : Ids
        : SlotAt<Document, KeysOf<At>> extends [Ids]
          ? ValueOf<SlotAt<Document, KeysOf<At>>>
          : Ids
      : never;

/** The type of a stored document, by the version that was given or that its type claims. */
type StoredAs<Document, History extends VersionEntry[], At, Ids, From> = TypeAt<
  History,
  At,
  Ids,
  From extends undefined ? ClaimedBy<Document, History, At, Ids> : From
>;

/** A checkout, whose receipt remembers the types for `checkin`. */
type CheckedOut<Document, Data, Stored, Id extends VersionId> = [Document] extends [unknown]
  ? {
      data: Migrated<Document, Present<Data>>;
      receipt: Receipt<Id> & {
        readonly "~types"?: { data: Migrated<Document, Present<Data>>; stored: Migrated<Document, Present<Stored>> };
      };
    }
  : never;

/**
 * A plan that knows the type of a document at each version. It fits wherever a `Plan` does. You need not write it: it
 * is exported so that the declarations of your own exported plans can.
 *
 * @example
 * const plan: TypedPlan<[[0, { a: number }], [1, { b: number }]], null, 0 | 1> = planFor<{ a: number }>()({
 *   versionAt: null,
 *   versions: [{ version: 1, steps: [rename("a", "b")] }],
 * });
 * plan.migrate({ a: 1 }, { from: 0 }).b; // => 1
 */
export interface TypedPlan<in out History extends VersionEntry[], in out At, in out Ids extends VersionId>
  extends Pick<Plan<unknown, VersionsLike<Ids>>, "oldest" | "latest" | "versionAt"> {
  /** Only the type checker has this. */
  readonly "~types"?: { history: History; at: At; ids: Ids };
  /** The document at another version. One that is there already comes back as the same object. */
  migrate<Document>(document: Document): Migrated<Document, LatestOf<History>>;
  migrate<Document, const Given extends Range<VersionsLike<Ids>>>(
    document: Document,
    range?: Valid<History, At, Ids, Given, Range<VersionsLike<Ids>>>,
  ): Migrated<Document, Reached<History, At, Ids, Option<Given, "to">>>;
  /** As `migrate`, with the changes, the way back, and what each step matched. */
  preview<Document>(document: Document): Preview<Migrated<Document, LatestOf<History>>, VersionsLike<Ids>>;
  preview<Document, const Given extends Range<VersionsLike<Ids>>>(
    document: Document,
    range?: Valid<History, At, Ids, Given, Range<VersionsLike<Ids>>>,
  ): Preview<Migrated<Document, Reached<History, At, Ids, Option<Given, "to">>>, VersionsLike<Ids>>;
  /** As `migrate`, up or down, with a receipt that holds what that version cannot see. */
  checkout<Document>(
    stored: Document,
  ): CheckedOut<Document, LatestOf<History>, StoredAs<Document, History, At, Ids, undefined>, VersionsLike<Ids>>;
  checkout<Document, const Given extends CheckoutOptions<VersionsLike<Ids>>>(
    stored: Document,
    options?: Valid<History, At, Ids, Given, CheckoutOptions<VersionsLike<Ids>>>,
  ): CheckedOut<
    Document,
    Reached<History, At, Ids, Option<Given, "to">>,
    StoredAs<Document, History, At, Ids, Option<Given, "from">>,
    VersionsLike<Ids>
  >;
  /** The stored document at its own version again, with the edits that were made to its checkout. */
  checkin<Edited, Data = unknown, Stored = Present<TypeAt<History, At, Ids, Ids>>>(
    edited: unknown extends Edited ? Edited : NoInfer<Data>,
    receipt: Receipt<VersionsLike<Ids>> & { readonly "~types"?: { data: Data; stored: Stored } },
  ): Migrated<Edited, NoInfer<Stored>>;
}

/** What all typed plans have. */
type AnyTypedPlan = { readonly "~types"?: { history: VersionEntry[]; at: unknown; ids: VersionId } };

type TypesOf<P extends AnyTypedPlan> = NonNullable<P["~types"]>;

/**
 * The type of a document at one version of a typed plan.
 *
 * @example
 * const plan = planFor<{ mail: string }>()({ versions: [{ version: 1, steps: [rename("mail", "email")] }] });
 * const user: VersionOf<typeof plan, 1> = { email: "a@b.c", version: 1 };
 * plan.migrate(user, { to: 0 }); // => { mail: "a@b.c" }
 */
export type VersionOf<P extends AnyTypedPlan, Version extends TypesOf<P>["ids"]> =
  // Without the detour a union would be known by this name, and the checker would go through all of `P` to compare it.
  Present<TypeAt<TypesOf<P>["history"], TypesOf<P>["at"], TypesOf<P>["ids"], Version>> extends infer Document
    ? Document
    : never;
