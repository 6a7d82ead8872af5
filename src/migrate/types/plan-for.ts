import type { Key } from "../../types/steps.js";
import type { VersionId } from "../error.js";
import type { Widened } from "../plan/plan.js";
import type { VersionDefinition } from "../plan/versions.js";
import type { Refusal } from "./checked.js";
import type { Entry, HistoryOf, IdsOf } from "./history.js";
import type { TypedPlan } from "./typed-plan.js";

type OrZero<Oldest> = Oldest extends undefined ? 0 : Oldest;

type Checked<Versions, Refused> = [Refused] extends [never] ? Versions : NoInfer<Refused>;

/** The detour through `infer` keeps the checker from inferring back from an expected `Plan`, which takes minutes. */
type PlanWith<History, At, Oldest> = (
  History extends Entry[]
    ? TypedPlan<History, At, IdsOf<History, Oldest>>
    : never
) extends infer Made
  ? Made
  : never;

/** What `planFor<Stored>()` returns. */
export type PlanFor<Stored> = <
  const Versions extends readonly VersionDefinition<Widened<OrZero<Oldest>>>[],
  const Oldest extends VersionId | undefined = undefined,
  const At extends readonly Key[] | null = ["version"],
>(definition: {
  readonly versionAt?: At;
  readonly oldest?: Oldest;
  readonly versions: Checked<Versions, Refusal<Stored, OrZero<Oldest>, Versions, At>>;
}) => PlanWith<HistoryOf<Stored, OrZero<Oldest>, Versions, At>, At, Oldest>;
