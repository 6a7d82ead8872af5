import { equals } from "../../data/deep/equals.js";
import { isNone } from "../../data/values/none.js";
import { Digests, mix } from "../receipt/digests.js";
import { differences, valueUnder } from "./differences.js";
import { groupsOf } from "./identity.js";
import type { Owner } from "./place-notes.js";
import type { Repair } from "./repairs.js";
import { cannotTell, locationOfInput } from "./spot.js";

// Origins settle nearly every repair, but not what a pattern or a function makes of one. Say `custom` joins `first` and
// `last`, and the client turns "Mary Jo Lee" into "Mary Kim". The note that `first` was "Mary Jo" still holds, yet with it
// the view would show "Mary Jo Kim". So an owner whose own part of the view is not what the client sent tries its repairs
// again, and keeps those that do no harm there. No other owner is affected, so all do that in the same runs of the plan.

/** Halving finds a few wrong repairs among thousands in fewer runs than this. Past it, `checkin` refuses. */
const MAX_RUNS = 256;

type Locations = readonly (readonly unknown[])[];

/** Gives a function that sorts locations in the view by the nearest owner around them that has repairs. */
function sorterFor(owners: readonly Owner[]): (locations: Locations) => Map<Owner, Locations> {
  const digests = new Digests();
  function labelsAlong(location: readonly unknown[]): number[] {
    const labels = [0];
    for (const key of location) labels.push(mix(labels.at(-1) ?? 0, digests.of(key)));
    return labels;
  }
  const byLabel = new Map<number | undefined, Owner>();
  for (const owner of owners) {
    const { input } = owner.spot.origin;
    if (owner.repairs.length > 0) byLabel.set(input ? labelsAlong(locationOfInput(input)).at(-1) : 0, owner);
  }
  return (locations) =>
    groupsOf(locations, (at) =>
      labelsAlong(at)
        .flatMap((label) => byLabel.get(label) ?? [])
        .slice(-1),
    );
}

/** Repairs that stand or fall together. */
type Unit = readonly Repair[];

/** The order in which an owner tries its repairs. Hidden keys come last, as they are judged more mildly. */
const rankOf = ([repair]: Unit) => (repair?.isHidden ? 2 : Number(repair?.standing === "unsure"));

function unitsOf({ repairs }: Owner): Unit[] {
  const digests = new Digests();
  const units = groupsOf(repairs, (repair) => [repair.source ? digests.of(locationOfInput(repair.source)) : repair]);
  return [...units.values()].sort((a, b) => rankOf(a) - rankOf(b));
}

/** Parts units that did harm together: by their ranks, or else in halves. */
function parted(units: readonly Unit[]): Unit[][] {
  const ranks = [...groupsOf(units, (unit) => [rankOf(unit)]).values()];
  return ranks.length > 1 ? ranks : [units.slice(0, units.length >> 1), units.slice(units.length >> 1)];
}

function switchAll(repairs: readonly Repair[], isOn: boolean): void {
  for (const repair of repairs) repair.isOn = isOn;
}

/**
 * Switches off the repairs that the edit contradicts, and tells whether any was in doubt. `show` gives the view of the
 * base with those that are on. `first` is what it gave with all of them, and where that differs from `edited`.
 */
export function decide(
  owners: readonly Owner[],
  edited: unknown,
  first: { readonly view: unknown; readonly mismatches: Locations },
  show: () => unknown,
): boolean {
  const byOwner = sorterFor(owners);
  function showWithout(some: readonly Owner[]): unknown {
    for (const { repairs } of some) switchAll(repairs, false);
    return show();
  }
  const suspects = [...byOwner(first.mismatches).keys()];
  if (suspects.length === 0) return false;

  // The plan itself may show something else than was sent, as where it fills in a default. So the repairs only caused
  // what is otherwise without them. And a place that differs between two equal runs, as a clock does, proves nothing.
  const bare = showWithout(suspects);
  const differ = (a: unknown, b: unknown) => (at: readonly unknown[]) => !equals(valueUnder(a, at), valueUnder(b, at));
  const caused = first.mismatches.filter(differ(first.view, bare));
  const isUnsteady = differ(bare, caused.length > 0 ? show() : bare);
  const harmed = [...byOwner(caused.filter((at) => !isUnsteady(at))).keys()];
  for (const { repairs } of suspects) switchAll(repairs, true);

  // What an item does may show in the owner around it, so the innermost decide first.
  let runs = 0;
  for (const [, level] of [...groupsOf(harmed, ({ spot }) => [spot.location.length])].sort(([a], [b]) => b - a)) {
    const queues = new Map(level.map((owner) => [owner, [unitsOf(owner)]]));
    const without = showWithout(level);
    for (; queues.size > 0; runs++) {
      for (const [owner, [units = []]] of queues) {
        if (runs === MAX_RUNS) throw cannotTell(owner.spot, "too many of its edits contradict the receipt");
        switchAll(units.flat(), true);
      }
      const view = show();
      const harms = byOwner(differences(view, edited).filter((at) => differ(view, without)(at) && !isUnsteady(at)));
      for (const [owner, queue] of queues) {
        const units = queue.shift() ?? [];
        // A hidden key that the plan no longer hides is kept, since it changes nothing that the client sent.
        const mayShow = !owner.hasChangedForm && units.every(([repair]) => repair?.isHidden);
        const isNewKey = (at: readonly unknown[]) => isNone(valueUnder(edited, at)) && isNone(valueUnder(without, at));
        if (harms.get(owner)?.some((at) => !(mayShow && isNewKey(at)))) {
          switchAll(units.flat(), false);
          if (units.length > 1) queue.unshift(...parted(units));
        }
        if (queue.length === 0) queues.delete(owner);
      }
    }
  }
  return harmed.length > 0;
}
