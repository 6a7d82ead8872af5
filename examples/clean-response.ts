// Fetches a real webhook payload from a server on this machine, and cleans it into a typed value.
// Run it with `npx jiti examples/clean-response.ts`.
import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import type { IssuesOpenedEvent } from "@octokit/webhooks-types";
import { ALL, pipeline, pprint } from "wend";
import { camelKeys, coerce, pick, prune } from "wend/clean";
import { parseJson } from "wend/json";

const events: { name: string; examples: { action?: string }[] }[] = createRequire(import.meta.url)(
  "@octokit/webhooks-examples",
);
const payload = events.find(({ name }) => name === "issues")?.examples.find(({ action }) => action === "opened");

const server = createServer((_, response) => response.end(JSON.stringify(payload))).listen(0, "127.0.0.1");
await once(server, "listening");

const clean = pipeline(
  pick(
    ["issue", "title"],
    ["issue", "created_at"],
    ["issue", "closed_at"],
    ["issue", "labels", ALL, "name"],
    ["repository", "full_name"],
  ),
  coerce(["issue", "created_at"], "date"),
  prune(),
  camelKeys(),
);

const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
const event = clean(parseJson(await response.arrayBuffer()) as IssuesOpenedEvent);
server.close();

// The type has followed each step: these keys are in camelCase, and the text has become a Date.
const opened: Date = event.issue.createdAt;
console.log(`${event.repository.fullName}, ${opened.getUTCFullYear()}: ${event.issue.title}`);
console.log(pprint(event));
