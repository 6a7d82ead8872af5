import type { Jobs, Problem, View } from "../messages.js";
import { byId, element } from "./dom.js";
import type { Editor } from "./editor.js";
import { run } from "./runner.js";

/** How many milliseconds typing must pause for before a run starts. */
const PAUSE = 80;

/** Something to start from, with the text of each editor. */
export interface Example<Name extends View> {
  readonly title: string;
  readonly inputs: Jobs[Name]["inputs"];
}

/** What makes one view. */
interface Workbench<Name extends View> {
  readonly view: Name;
  readonly editors: Record<keyof Jobs[Name]["inputs"], Editor>;
  readonly examples: readonly Example<Name>[];
  readonly show: (report: Jobs[Name]["report"]) => void;
}

/** Shows a problem under the editor that has it, or else in the view's own place, and clears the others. */
function showProblem(view: View, editors: Record<string, Editor>, problem: Problem | undefined): void {
  const owner = problem?.input ?? view;
  for (const name of [view, ...Object.keys(editors)]) {
    byId(`${name}-problem`).textContent = (name === owner && problem?.message) || "";
    editors[name]?.mark([]);
  }
  if (problem?.offset !== undefined) editors[owner]?.markFault(problem.offset);
}

/** Fills a view's editors from its examples, and runs their text whenever it changes. */
export function startWorkbench<Name extends View>({ view, editors, examples, show }: Workbench<Name>): void {
  const named: Record<string, Editor> = editors;
  const own = Object.assign(new Option("Your own"), { hidden: true });
  const picker = element("select", "", ...examples.map(({ title }) => new Option(title)), own);
  picker.ariaLabel = "Example";
  byId(`${view}-examples`).append(picker);
  let latest = new AbortController();

  function rerun(): void {
    latest.abort();
    latest = new AbortController();
    const { signal } = latest;
    own.selected = true;
    byId(view).ariaBusy = "true";
    const timer = setTimeout(() => {
      const texts = Object.entries(named).map(([name, { text }]) => [name, text]);
      run({ view, inputs: Object.fromEntries(texts) }, signal, (report) => {
        showProblem(view, named, report.problem);
        show(report);
        byId(view).ariaBusy = "false";
      });
    }, PAUSE);
    signal.addEventListener("abort", () => clearTimeout(timer));
  }

  function loadPicked(): void {
    const index = picker.selectedIndex;
    const inputs: Record<string, string> | undefined = examples[index]?.inputs;
    for (const [name, editor] of Object.entries(named)) editor.text = inputs?.[name] ?? editor.text;
    picker.selectedIndex = index;
  }

  for (const editor of Object.values(named)) editor.onChange = rerun;
  picker.onchange = loadPicked;
  loadPicked();
}
