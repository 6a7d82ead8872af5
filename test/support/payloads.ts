import { createRequire } from "node:module";
import { frozen } from "./data.js";

/** Every example payload of GitHub's webhooks. */
export const payloads = frozen(
  createRequire(import.meta.url)("@octokit/webhooks-examples").flatMap((event) => event.examples),
);
