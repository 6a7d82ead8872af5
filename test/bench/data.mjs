import { createRequire } from "node:module";

export const load = createRequire(import.meta.url);

/** A copy as `JSON.parse` makes it, which shares no object with the original. */
export const parsed = (data) => JSON.parse(JSON.stringify(data));

const examplesByEvent = parsed(load("@octokit/webhooks-examples").map((event) => event.examples));
const isAboutRepository = (payload) => payload.repository?.owner && payload.sender;

/** Every example payload of GitHub's webhooks. */
export const payloads = examplesByEvent.flat();

/** The payloads that are about a repository. */
export const repositoryPayloads = payloads.filter(isAboutRepository);

/** Those payloads again, in one batch for each event. */
export const batches = examplesByEvent
  .map((examples) => ({ deliveries: examples.filter(isAboutRepository) }))
  .filter(({ deliveries }) => deliveries.length > 0);

export function makeUsers(count) {
  return {
    version: 1,
    users: Array.from({ length: count }, (_, id) => ({
      id,
      name: `user ${id}`,
      active: id % 3 !== 0,
      profile: { age: 20 + (id % 50), city: `city ${id % 7}` },
    })),
  };
}

export function makeTree(depth) {
  return { size: depth, children: Array.from({ length: depth > 0 ? 4 : 0 }, () => makeTree(depth - 1)) };
}

export function makeSettings(count) {
  return Array.from({ length: count }, (_, id) => ({
    id,
    editor: { theme: "dark", font: { size: 10 + (id % 9), family: "mono" } },
    plugins: [],
  }));
}
