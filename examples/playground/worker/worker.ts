import type { Job, Jobs, View } from "../messages.js";
import { runDraft } from "./run-draft.js";
import { runPath } from "./run-path.js";

const RUN: { [Name in View]: (inputs: Jobs[Name]["inputs"]) => Jobs[Name]["report"] } = {
  paths: runPath,
  draft: runDraft,
};

// The answer goes through a port that typed code cannot reach.
addEventListener("message", <Name extends View>({ data, ports }: MessageEvent<Job<Name>>) => {
  ports[0]?.postMessage(RUN[data.view](data.inputs));
});
postMessage("ready");
