// One store serves two versions of an API. The old client's edit keeps the fields that only the new one can see.
// Run it with `npx jiti examples/old-clients.ts`.
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { ALL } from "wend";
import { add, at, defineMigrations, MigrationError, rename } from "wend/migrate";

const plan = defineMigrations({
  oldest: 1,
  versions: [{ version: 2, steps: [at(["tasks", ALL], rename("text", "label"), add("due", null))] }],
});

const tasks = [
  { id: 1, label: "Book", due: "May 1" },
  { id: 2, label: "Pack", due: "May 2" },
];
let stored: unknown = { title: "Trip", tasks, version: 2 };
let revision = 1;

async function answer(request: IncomingMessage): Promise<[status: number, body: unknown]> {
  const to = Number(request.headers["api-version"] ?? plan.latest);
  if (request.method === "PUT") {
    const edited = await json(request);
    if (request.headers["if-match"] !== `"${revision}"`) return [412, { error: "The list has changed" }];
    // The list is as the client saw it, so its receipt can be made again here. Hidden values never leave the server.
    stored = plan.checkin(edited, plan.checkout(stored, { to }).receipt);
    revision++;
  }
  return [200, plan.checkout(stored, { to }).data];
}

const server = createServer(async (request, response) => {
  const [status, body] = await answer(request).catch((error: Error): [number, unknown] => [
    error instanceof MigrationError ? 422 : error instanceof SyntaxError ? 400 : 500,
    { error: error.message },
  ]);
  response.writeHead(status, { "content-type": "application/json", etag: `"${revision}"` }).end(JSON.stringify(body));
});
await once(server.listen(0, "127.0.0.1"), "listening");
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/list`;

const seen = await fetch(url, { headers: { "api-version": "1" } });
const list = (await seen.json()) as { tasks: object[] };
console.log(`The old client sees ${JSON.stringify(list)}`);

const [book, pack] = list.tasks;
const save = () =>
  fetch(url, {
    method: "PUT",
    headers: { "api-version": "1", "if-match": seen.headers.get("etag") ?? "" },
    body: JSON.stringify({ ...list, tasks: [{ id: 3, text: "Go" }, { ...pack, text: "Pack light" }, book] }),
  });
await save();
console.log(`The new client sees ${await (await fetch(url)).text()}`);
console.log(`A second save of the same copy gets ${(await save()).status}`);
server.close();
server.closeAllConnections();
