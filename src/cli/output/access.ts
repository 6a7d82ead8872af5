import { execFile } from "node:child_process";
import { existsSync, fchmodSync, fchownSync, fstatSync, futimesSync, realpathSync, type Stats } from "node:fs";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { unlessItThrows } from "../../data/values/errors.js";

// Node cannot read or set an access control list. `ls` shows that there is one, and GNU `cp` copies it.

const PATHS_A_CALL = 1000;

/** File times come from a coarser clock than `Date.now`. */
const CLOCK_SLACK_MS = 20;

async function run(tool: string, args: readonly string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(existsSync(`/bin/${tool}`) ? `/bin/${tool}` : tool, args, {
    maxBuffer: Infinity,
  });
  return stdout;
}

/** Whether any of these has an ACL or a security label. A folder's default ACL counts. */
async function anyHasAcl(paths: readonly string[]): Promise<boolean> {
  if (process.platform === "win32") return false;
  const listing = await run("ls", [process.platform === "darwin" ? "-ldnqe" : "-ldnq", "--", ...paths]).catch(() => {
    throw new Error("ls could not tell whether it has an ACL");
  });
  return /^\S{10}[+.]|^ +\d+: /m.test(listing);
}

/** The real paths of those files that surely have no ACL, and would inherit none. */
async function withoutAcl(files: readonly string[]): Promise<Set<string>> {
  const plain = new Set<string>();
  for (let at = 0; at < files.length; at += PATHS_A_CALL) {
    const targets = files
      .slice(at, at + PATHS_A_CALL)
      .flatMap((file) => unlessItThrows(() => realpathSync.native(file)) ?? []);
    const mayHaveAcl = await anyHasAcl([...targets, ...new Set(targets.map(dirname))]).catch(() => true);
    if (!mayHaveAcl) for (const target of targets) plain.add(target);
  }
  return plain;
}

/** Gives new versions of files the access that the old ones have. */
export class AccessKeeper {
  readonly #surveyedAt = Date.now() - CLOCK_SLACK_MS;
  readonly #withoutAcl: Promise<Set<string>>;

  /** Looks at many files at once, since starting a program for each would cost more than editing it. */
  constructor(files: readonly string[]) {
    this.#withoutAcl = withoutAcl(files);
  }

  /** Gives `copy`, which `descriptor` has open, the owner, group, mode and ACL of `target`. It throws if it cannot. */
  async keep(target: string, original: Stats, copy: string, descriptor: number): Promise<void> {
    const { mode, uid, gid, ctimeMs } = original;
    const refusal = (reason: string) => new Error(`${reason}. Print the result to another file, and copy that over it`);
    // Some file systems refuse even a change to what is so already. What counts is the result, below.
    unlessItThrows(() => fchownSync(descriptor, uid, gid));
    const owned = fstatSync(descriptor);
    if (owned.uid !== uid) throw refusal(`it belongs to user ${uid}, and you cannot give a new version that owner`);
    if (owned.gid !== gid) throw refusal(`it belongs to group ${gid}, and you cannot give a new version that group`);

    const isPlain = (await this.#withoutAcl).has(target) && ctimeMs < this.#surveyedAt;
    if (!isPlain && (await anyHasAcl([target, copy]))) {
      await run("cp", ["--attributes-only", "--preserve=all", "--", target, copy]).catch(() => {
        throw refusal("it or its folder has an ACL, and GNU cp was not able to keep that");
      });
      if ((await anyHasAcl([target])) !== (await anyHasAcl([copy]))) throw refusal("its ACL cannot be kept");
      futimesSync(descriptor, new Date(), new Date());
    }
    fchmodSync(descriptor, mode & 0o7777);
    if (fstatSync(descriptor).mode !== mode) throw refusal("its mode cannot be kept");
  }
}
