import type { Differ } from "../../data/deep/differ.js";
import { NONE } from "../../data/values/none.js";
import { FAITHFUL, judge, type Link } from "./links.js";
import { nominate } from "./nominees.js";
import { stillHeldBy } from "./objections.js";
import { isJson, type JsonStep, keyStep, linkStep, type Proposal } from "./proposal.js";
import { countOf, file, idOf, isObject, type Names, type Row, spread, startsWith, valueAt } from "./rows.js";
import type { Survey } from "./survey.js";

// Chooses among the links, and puts them in an order in which each finds its target free.

const SAMPLE = 200;
const MAX_RIVALS = 3;

const isNesting = ({ from, to }: Link) => startsWith(to, from) || startsWith(from, to);

/** The best link for each new place. An old place that is given up goes to only one. */
function choose(links: readonly Link[]): Link[] {
  const targets = new Set<string>();
  const destinations = new Map<string, Names>();
  const ranked = links.toSorted(
    (a, b) =>
      b.score - a.score || Number(b.source === "gone") - Number(a.source === "gone") || b.closeness - a.closeness,
  );
  const chosen = ranked.filter(({ from, to, source }) => {
    if (targets.has(idOf(to)) || destinations.has(idOf(from))) return false;
    if (source !== "kept") destinations.set(idOf(from), to);
    return targets.add(idOf(to));
  });
  // A value that went to two places is moved to one now, and copied to the other later.
  for (const { from, to, score, places } of links) {
    if (!startsWith(destinations.get(idOf(from)) ?? to, to) && score >= FAITHFUL * places) targets.add(idOf(to));
  }
  // A part waits for the next survey, since moving the whole may be all that it needs.
  const isInside = (names: Names, places: Set<string>) =>
    names.some((_, depth) => places.has(idOf(names.slice(0, depth))));
  const outer = chosen.filter(({ to }) => !isInside(to, targets));
  const moved = new Set(outer.filter(({ source }) => source !== "kept").map(({ from }) => idOf(from)));
  return outer.length > 0 ? outer.filter(({ from }) => !isInside(from, moved)) : chosen.slice(0, 1);
}

/** A key beside `names` that no row has. */
function freeBeside(names: Names, rows: readonly Row[]): Names {
  const spare = [...names.slice(0, -1), `${names.at(-1)}_old`];
  const isUsed = rows.some(({ before, after }) => valueAt(before, spare) !== NONE || valueAt(after, spare) !== NONE);
  return isUsed ? freeBeside(spare, rows) : spare;
}

/** Whether a move to a parent leaves nothing else in that parent, which then makes way by itself. */
function emptiesTarget({ from, to }: Link, rows: readonly Row[]): boolean {
  const isAlone = (value: unknown) => !isObject(value) || Object.keys(value).length === 1;
  const parents = from.slice(to.length).map((_, extra) => from.slice(0, to.length + extra));
  return startsWith(from, to) && rows.every(({ before }) => parents.every((names) => isAlone(valueAt(before, names))));
}

/** The `rename`, `move` and `copy` steps that can run now. `isClaimed` says which keys must be left alone. */
export function moveSteps(survey: Survey, differ: Differ, isClaimed: (names: Names) => boolean): Proposal[] {
  const { rows } = survey;
  const { nominees, voters } = nominate(survey);
  const sample = rows.length <= SAMPLE ? rows : [...new Set([...spread(rows, SAMPLE), ...spread(voters, SAMPLE)])];
  const links = nominees
    .filter(({ from, to }) => !isClaimed(from) && !isClaimed(to))
    .filter(({ from, to }) => startsWith(to, from) || startsWith(from, to) || !(survey.hasId(from) || survey.hasId(to)))
    .flatMap((nominee) => judge(nominee, sample, differ) ?? []);
  const sharing = new Map<string, Link[]>();
  for (const link of links) for (const end of [`<${idOf(link.from)}`, `>${idOf(link.to)}`]) file(sharing, end, link);

  const chosen = choose(links);
  const wanted = new Set(chosen.filter(({ occupied }) => occupied).map(({ to }) => idOf(to)));
  const moves = (link: Link) => link.source === "gone" || isNesting(link) || wanted.has(idOf(link.from));
  const stepOf = (link: Link) => linkStep(moves(link) ? "move" : "copy", link.from, link.to);

  function rivalsOf(link: Link): JsonStep[][] {
    const others = [
      ...(moves(link) ? (sharing.get(`<${idOf(link.from)}`) ?? []) : []),
      ...(sharing.get(`>${idOf(link.to)}`) ?? []),
    ];
    const equal = others.filter(
      (other) => other !== link && other.score === link.score && moves(other) === moves(link),
    );
    // A key that keeps its name leaves no doubt.
    const rivals = equal
      .filter(({ closeness }) => link.closeness < 4 || closeness >= link.closeness)
      .slice(0, MAX_RIVALS);
    const adding = [
      ...(moves(link) ? [keyStep("remove", link.from)] : []),
      keyStep("add", link.to, { default: link.constant }),
    ];
    return [
      ...rivals.map((rival) => [stepOf(rival)]),
      ...(link.constant !== NONE && isJson(link.constant) ? [adding] : []),
    ];
  }

  const confirmed = chosen.flatMap((link) => {
    const counted = sample === rows ? link : judge(link, rows, differ);
    return counted ? [{ link, agreed: counted.agreed, places: counted.places }] : [];
  });
  const free = confirmed.filter(({ link }) => !link.occupied || emptiesTarget(link, rows));
  if (free.length > 0) {
    // Copies go first, while their sources are in place.
    return free
      .toSorted((a, b) => Number(moves(a.link)) - Number(moves(b.link)))
      .map(({ link, ...counts }) => ({
        step: stepOf(link),
        ...counts,
        rivals: rivalsOf(link),
        claims: moves(link) ? [link.from, link.to] : [link.to],
      }));
  }
  // Every target is taken. One value is removed, or steps aside if it is still needed, as in a swap.
  const [blocked] = confirmed.filter(({ link }) => moves(link));
  if (blocked === undefined) return [];
  const { link, ...counts } = blocked;
  const isNeeded = links.some(({ from }) => startsWith(from, link.to));
  const aside = freeBeside(link.to, rows);
  const step = isNeeded ? linkStep("move", link.to, aside) : keyStep("remove", link.to);
  // Where nothing will take its place, the value must not be one that the new document still has.
  const isKept = ({ before, after }: Row) =>
    valueAt(before, link.from) === NONE && valueAt(before, link.to) !== NONE && valueAt(after, link.to) !== NONE;
  const objection = stillHeldBy(countOf(rows, isKept));
  const claims = [link.from, link.to];
  // The move follows at once. Left to the next survey, it could lose to moving the value back.
  const from = startsWith(link.from, link.to) ? [...aside, ...link.from.slice(link.to.length)] : link.from;
  return [
    { step, ...counts, claims, objection, makesWay: true },
    { step: linkStep("move", from, link.to), ...counts, rivals: from === link.from ? rivalsOf(link) : [], claims },
  ];
}
