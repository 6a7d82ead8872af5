import { P } from "ts-pattern";
import * as core from "wend";
import * as clean from "wend/clean";
import * as json from "wend/json";
import * as zipper from "wend/zipper";

/** What typed code can use without an import. */
export const SCOPE: Readonly<Record<string, unknown>> = { ...core, ...json, ...clean, ...zipper, P };
