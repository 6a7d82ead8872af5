import type { Callable, Key } from "../../../types/steps.js";
import type { VersionId } from "../../error.js";
import type { VersionsLike } from "../../plan/plan.js";
import type { VersionDefinition } from "../../versions/versions.js";
import type { MayFail, MayPass } from "../results/when-step.js";
import type { VersionEntry } from "../version-entry.js";
import type { FirstMistake } from "./first-mistake.js";
import type { HistoryOf, IdsOf } from "./history.js";
import type { TypedPlan } from "./typed-plan.js";

// The signature of `planFor`. It checks the versions, and gives a plan that knows the type at each of them:
//
//   planFor<{ a: 1 }>()({ versionAt: null, versions: [{ version: 1, steps: [rename("a", "b")] }] })
//     is a  TypedPlan<[[0, { a: 1 }], [1, { b: 1 }]], null, 0 | 1>

type OrZero<Oldest> = Oldest extends undefined ? 0 : Oldest;

type Checked<Versions, Refused> = [Refused] extends [never] ? Versions : NoInfer<Refused>;

/** The detour through `infer` keeps the checker from inferring back from an expected `Plan`, which takes minutes. */
type PlanWith<History, At, Oldest> = (
  History extends VersionEntry[]
    ? TypedPlan<History, At, IdsOf<History, Oldest>>
    : never
) extends infer Made
  ? Made
  : never;

/** What `only` takes: a ts-pattern pattern of a document, or a test of it. */
export type DocumentTest = Callable<[document: unknown], unknown> | object;

type Migrating<Stored, Only> = [Only] extends [undefined] ? Stored : MayPass<Stored, Only>;

/** What `only` leaves alone has its stored type at every version. */
type WithLeftAlone<History, Stored, Only> = [Only] extends [undefined]
  ? History
  : { [Index in keyof History]: History[Index] extends [infer Id, infer T] ? [Id, T | MayFail<Stored, Only>] : never };

/** What `planFor<Stored>()` returns. */
export type PlanFor<Stored> = <
  const Versions extends readonly VersionDefinition<VersionsLike<OrZero<Oldest>>>[],
  const Oldest extends VersionId | undefined = undefined,
  const At extends readonly Key[] | null = ["version"],
  const Only extends DocumentTest | undefined = undefined,
>(definition: {
  readonly versionAt?: At;
  readonly only?: Only;
  readonly oldest?: Oldest;
  readonly versions: Checked<Versions, FirstMistake<Migrating<Stored, Only>, OrZero<Oldest>, Versions, At>>;
}) => PlanWith<
  WithLeftAlone<HistoryOf<Migrating<Stored, Only>, OrZero<Oldest>, Versions, At>, Stored, Only>,
  At,
  Oldest
>;
