import { type Trace, tracedRunOf } from "../../data/deep/origins.js";
import { preview } from "../../data/deep/print.js";
import type { Location } from "../../data/values/errors.js";
import { briefLocation } from "../../data/values/location.js";
import { isNone } from "../../data/values/none.js";
import { changesBetween } from "../../json/patch/diff.js";
import { extendPointer } from "../../json/pointer.js";
import type { VersionId } from "../../migrate/error.js";
import type { AnyPlan, Preview, Range } from "../../migrate/plan/plan.js";
import { isPlan } from "../../migrate/plan/runner.js";
import type { Report } from "../../migrate/steps/step.js";
import { type EditOptions, type Editor, editDocuments } from "../edit.js";
import { BAD_DATA, Failure, MISUSE, raiseExitCode } from "../failure.js";
import { isSameFile } from "../input/chunks.js";
import type { Document } from "../input/documents.js";
import { output } from "../output/output.js";
import { say } from "../status.js";
import { isJsonPlan, loadPlan } from "./load-plan.js";

interface MigrateOptions extends EditOptions {
  readonly to?: string;
  readonly from?: string;
  readonly check?: boolean;
}

type Order = (a: VersionId, b: VersionId) => number;

/** A plan from an earlier release of wend, which its project may have, has no timeline and always counts. */
function timelineOf(plan: AnyPlan) {
  return isPlan(plan) && plan.timeline ? plan.timeline : undefined;
}

function orderOf(plan: AnyPlan): Order {
  return timelineOf(plan)?.compare ?? ((a, b) => Number(a) - Number(b));
}

/** The version that an option names, which must be in the plan's range. */
function versionIn(plan: AnyPlan, option: string, text: string | undefined): VersionId | undefined {
  if (text === undefined) return undefined;
  const version = typeof plan.latest === "number" && /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
  const timeline = timelineOf(plan);
  if (timeline === undefined || timeline.includes(version)) return version;
  const isNewer = timeline.isVersion(version) && timeline.compare(version, plan.latest) > 0;
  const problem = isNewer
    ? `${version}, but the plan's latest version is ${plan.latest}`
    : timeline.objectionTo(version);
  throw new Failure(`${option} is ${problem}`, MISUSE);
}

function changeLines({ value: before, location }: Document, after: unknown): string[] {
  const root = location.map(String).reduce(extendPointer, "");
  return changesBetween(before, after).map(({ operation, old }) => {
    const path = root + operation.path;
    const value = "value" in operation ? preview(operation.value, 60) : "";
    if (operation.op === "add") return `  + ${path}: ${value}\n`;
    if (operation.op === "remove") return `  - ${path}: ${preview(old, 60)}\n`;
    return `  ~ ${path}: ${preview(old, 60)} -> ${value}\n`;
  });
}

function lossText(root: Location, { location, value, step }: Preview["dropped"][number]): string {
  return `${step} drops ${briefLocation([...root, ...location])}: ${preview(value, 60)}`;
}

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

type StepRows = Preview<unknown, VersionId>["steps"];

/** How often each step matched, over all documents. */
class Totals {
  readonly #rows = new Map<string, StepRows[number]>();

  add(steps: StepRows): void {
    // Two steps of one version may have one name.
    const seen = new Map<VersionId, number>();
    for (const { version, step, matched } of steps) {
      seen.set(version, (seen.get(version) ?? 0) + 1);
      const key = `${version} ${seen.get(version)} ${step}`;
      this.#rows.set(key, { version, step, matched: matched + (this.#rows.get(key)?.matched ?? 0) });
    }
  }

  table(compare: Order): string {
    const rows = [...this.#rows.values()].sort((a, b) => compare(a.version, b.version));
    const width = Math.max(...rows.map(({ matched }) => String(matched).length));
    const lines = rows.map(
      ({ version, step, matched }) =>
        `  ${String(matched).padStart(width)}  version ${version}  ${step}${matched === 0 ? "  <- never matched" : ""}\n`,
    );
    return rows.length === 0 ? "" : `\nMatches by step:\n${lines.join("")}\n`;
  }
}

/** What became of a document. */
type Migration = Omit<Preview<unknown, VersionId>, "patch" | "undo">;

/** Runs a plan, and notes what its steps did. One from an earlier release of wend gets no trace, and has only its public methods. */
function migrated(plan: AnyPlan, { value }: Document, range: Range<VersionId>, trace?: Trace): Migration {
  if (!trace || !isPlan(plan)) return plan.preview(value, range);
  const report: Report = { steps: [], dropped: [] };
  return { ...plan.run(value, range, { report, trace }), ...report };
}

/** Edits the files that the command names, and tells whether all could be read. */
type Run = (editor: Editor) => Promise<boolean>;

/** Reports what would change. It goes on past a bad record, to show them all, and writes nothing, not even rejects. */
async function rehearse(plan: AnyPlan, range: Range<VersionId>, options: MigrateOptions, run: Run): Promise<void> {
  const totals = new Totals();
  const counts = { good: 0, pending: 0, bad: 0, leftOut: 0, leftAlone: 0 };
  function note(document: Document, { data, from, to, steps, dropped = [], leftAlone }: Migration): void {
    counts.good++;
    if (leftAlone) counts.leftAlone++;
    totals.add(steps);
    if (data === document.value) return;
    counts.pending++;
    if (options.check) raiseExitCode(BAD_DATA);
    if (isNone(data)) counts.leftOut++;
    if (options.diff) return;
    output.add(`${document.where}: version ${from} -> ${isNone(data) ? "left out" : to}\n`);
    if (!options.dryRun) return;
    for (const line of isNone(data) ? [] : changeLines(document, data)) output.add(line);
    for (const lost of dropped) output.add(`  ! ${lossText(document.location, lost)}\n`);
  }
  // A document counts only once its text could be written.
  const unsettled: Parameters<typeof note>[] = [];
  const isWhole = await run({
    reports: true,
    edit(document, trace) {
      const previewed = migrated(plan, document, range, trace);
      unsettled.push([document, previewed]);
      return previewed.data;
    },
    settle(isGood) {
      for (const entry of unsettled.splice(0)) if (isGood) note(...entry);
      if (!isGood) counts.bad++;
    },
  });
  const all = counts.good + counts.bad;
  if (all === 0 && !isWhole) return;
  const leaving = counts.leftOut > 0 ? ` (${counts.leftOut} would be left out)` : "";
  const failing = counts.bad > 0 ? `, and ${counts.bad} would fail` : "";
  const alone = counts.leftAlone > 0 ? ` The plan is not for ${counts.leftAlone} of them.` : "";
  output.add(
    `${options.dryRun ? totals.table(orderOf(plan)) : ""}${counts.pending} of ${counted(all, "document")} would change${leaving}${failing}.${alone}\n`,
  );
  await output.flush();
}

/** How many dropped values a warning names. */
const MAX_WARNINGS = 10;

/** Migrates the records, and says what that leaves out. Going down in place, no copy of a dropped value remains. */
async function perform(plan: AnyPlan, range: Range<VersionId>, options: EditOptions, run: Run) {
  const counts = { dropped: 0, leftOut: 0, leftAlone: 0 };
  function migrateAndWarn(document: Document, trace: Trace | undefined): Migration {
    const migration = migrated(plan, document, range, trace);
    const { from, to, dropped = [] } = migration;
    for (const lost of orderOf(plan)(to, from) < 0 ? dropped : [])
      if (++counts.dropped <= MAX_WARNINGS)
        say(`warning: ${document.where}: undoing ${lossText(document.location, lost)}`);
    return migration;
  }
  function migrateOnly({ value }: Document, trace: Trace | undefined): Pick<Migration, "data" | "leftAlone"> {
    return trace && isPlan(plan) ? plan.run(value, range, { trace }) : { data: plan.migrate(value, range) };
  }
  const mayGoDown = range.to !== undefined && orderOf(plan)(range.to, plan.latest) < 0;
  await run({
    edit(document, trace) {
      const { data, leftAlone } = (options.write && mayGoDown ? migrateAndWarn : migrateOnly)(document, trace);
      if (isNone(data)) counts.leftOut++;
      if (leftAlone) counts.leftAlone++;
      return data;
    },
  });
  if (counts.dropped > MAX_WARNINGS)
    say(`warning: going down drops ${counts.dropped} values in all, of which these are the first ${MAX_WARNINGS}`);
  if (counts.leftOut > 0) say(`left out ${counted(counts.leftOut, "record")}, which the plan removes`);
  if (counts.leftAlone > 0) say(`left ${counted(counts.leftAlone, "document")} alone, which the plan is not for`);
}

/** A pattern such as `*.json` easily takes in the plan, which migrating would break. */
async function withoutPlan(files: readonly string[], planFile: string): Promise<string[]> {
  const others: string[] = [];
  for (const file of files) {
    if (await isSameFile(file, planFile)) say(`skipping ${file}, which is the plan`);
    else others.push(file);
  }
  if (others.length === 0 && files.length > 0) throw new Failure("there is no file to migrate but the plan", MISUSE);
  return others;
}

/** `wend migrate`. */
export async function migrateCommand(planFile: string, named: string[], options: MigrateOptions): Promise<void> {
  const plan = await loadPlan(planFile, named);
  const range = { to: versionIn(plan, "--to", options.to), from: versionIn(plan, "--from", options.from) };
  if (plan.versionAt === null && range.from === undefined) {
    throw new Failure("this plan keeps no version in its documents, so it needs --from", MISUSE);
  }
  const files = await withoutPlan(named, planFile);
  const dryRun = Boolean(options.dryRun || options.check);
  const mayMutate = !isJsonPlan(planFile);
  const traces = () => tracedRunOf(plan) !== undefined;
  const run: Run = (editor) =>
    editDocuments(files, { ...options, dryRun, alsoRead: planFile }, { ...editor, mayMutate, traces });
  return (dryRun ? rehearse : perform)(plan, range, options, run);
}
