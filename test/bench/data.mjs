import { createRequire } from "node:module";

export const load = createRequire(import.meta.url);

/** Every example payload of GitHub's webhooks, freshly parsed. */
export const payloads = JSON.parse(
  JSON.stringify(load("@octokit/webhooks-examples").flatMap((event) => event.examples)),
);

/** The payloads that are about a repository. */
export const repositoryPayloads = payloads.filter((payload) => payload.repository?.owner && payload.sender);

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

export function makeSettings(count) {
  return Array.from({ length: count }, (_, id) => ({
    id,
    editor: { theme: "dark", font: { size: 10 + (id % 9), family: "mono" } },
    plugins: [],
  }));
}
