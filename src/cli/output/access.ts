import { execFile } from "node:child_process";
import { existsSync, type Stats } from "node:fs";
import { type FileHandle, realpath } from "node:fs/promises";
import { dirname } from "node:path";
import { promisify } from "node:util";

// Node cannot read or set an access control list. `ls` shows that there is one, and GNU `cp` copies it.

const PATHS_A_CALL = 200;

/** File times come from a coarser clock than `Date.now`. */
const CLOCK_SLACK_MS = 20;

async function run(tool: string, args: readonly string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(existsSync(`/bin/${tool}`) ? `/bin/${tool}` : tool, args);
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

/** Gives new versions of files the access that the old ones have. */
export class AccessKeeper {
  readonly #surveyedAt = Date.now() - CLOCK_SLACK_MS;
  readonly #withoutAcl = new Set<string>();

  /** Looks at many files at once, since starting a program for each would cost more than editing it. */
  static async for(files: readonly string[]): Promise<AccessKeeper> {
    const keeper = new AccessKeeper();
    for (let at = 0; at < files.length; at += PATHS_A_CALL) {
      const found = await Promise.all(files.slice(at, at + PATHS_A_CALL).map((file) => realpath(file).catch(() => [])));
      const targets = found.flat();
      const mayHaveAcl = await anyHasAcl([...targets, ...new Set(targets.map(dirname))]).catch(() => true);
      if (!mayHaveAcl) for (const target of targets) keeper.#withoutAcl.add(target);
    }
    return keeper;
  }

  /** Gives `copy`, which `handle` has open, the owner, group, mode and ACL of `target`. It throws if it cannot. */
  async keep(target: string, original: Stats, copy: string, handle: FileHandle): Promise<void> {
    const { mode, uid, gid, nlink, ctimeMs } = original;
    const refusal = (reason: string) => new Error(`${reason}. Print the result to another file, and copy that over it`);
    if (nlink > 1) throw refusal(`it has ${nlink} hard links, and the others would keep the old text`);
    // Some file systems refuse even a change to what is so already. What counts is the result, below.
    await handle.chown(uid, gid).catch(() => {});
    const owned = await handle.stat();
    if (owned.uid !== uid) throw refusal(`it belongs to user ${uid}, and you cannot give a new version that owner`);
    if (owned.gid !== gid) throw refusal(`it belongs to group ${gid}, and you cannot give a new version that group`);

    const isPlain = this.#withoutAcl.has(target) && ctimeMs < this.#surveyedAt;
    if (!isPlain && (await anyHasAcl([target, copy]))) {
      await run("cp", ["--attributes-only", "--preserve=all", "--", target, copy]).catch(() => {
        throw refusal("it or its folder has an ACL, and GNU cp was not able to keep that");
      });
      if ((await anyHasAcl([target])) !== (await anyHasAcl([copy]))) throw refusal("its ACL cannot be kept");
      await handle.utimes(new Date(), new Date());
    }
    await handle.chmod(mode & 0o7777);
    if ((await handle.stat()).mode !== mode) throw refusal("its mode cannot be kept");
  }
}
