import { spawnSync } from "node:child_process";
import { chmodSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, inject, test } from "vitest";
import { BIN, folderWith, printed } from "../support.js";

const [OLD, NEW] = ['{"n":1}', '{"n":2}'];
const USER = { uid: 60001, gid: 60001 };

/** Runs `wend set --write` after a shell script has set up `a.json`, and checks that access is as it was. */
function writeAfter(skip, setUp, { user, name = "a.json" } = {}) {
  const { cwd, shell, text, names } = folderWith({ "a.json": OLD });
  const run = (args) => spawnSync(BIN, args, { cwd, encoding: "utf8", ...user });
  if (user) {
    chmodSync(dirname(inject("project")), 0o711);
    chmodSync(cwd, 0o777);
    skip(run(["--version"]).status !== 0, "the command cannot be run as another user here");
  }
  const { status: unready, stderr: cause } = shell(`touch -t 200101010000 a.json && ${setUp} && getfacl a.json`);
  // CI installs setfacl, so there its absence is a failure.
  if (process.env.CI) expect(cause).not.toContain("command not found");
  skip(unready !== 0, `the file cannot be set up here: ${cause}`);
  const access = () => [shell("getfacl -n a.json").stdout, statSync(join(cwd, "a.json")).nlink, names()];
  const before = access();
  const { status, stdout, stderr } = run(["set", "$.n", "2", "--write", name]);
  expect(access()).toEqual(before);
  expect(text("a.json")).toBe(status === 0 ? NEW : OLD);
  expect(statSync(join(cwd, "a.json")).mtime.getFullYear() > 2001).toBe(status === 0);
  return { status, stdout, stderr };
}

const refused = (reason) => ({
  status: 1,
  stdout: "",
  stderr: expect.stringContaining(`wend: cannot write a.json, which is left as it was: ${reason}`),
});

test.for([
  ["another's owner and group", "chown 60002:60003 a.json && chmod 640 a.json"],
  ["the set-id bits", "chown 60002:60003 a.json && chmod 6750 a.json"],
  ["an ACL that grants", "chmod 600 a.json && setfacl -m u:60002:rw a.json"],
  ["an ACL that denies", "chmod 664 a.json && setfacl -m u:60002:-,g:60003:rw,m::r a.json"],
  ["a file free of its folder's default ACL", "chmod 640 a.json && setfacl -d -m u:60002:rw ."],
  ["an ACL other than its folder's default", "setfacl -m u:60003:r a.json && setfacl -d -m u:60002:rw ."],
])("--write keeps %s", ([, setUp], { skip }) => {
  expect(writeAfter(skip, setUp)).toEqual(printed(""));
});

test("--write keeps the ACL of a symlink's target", ({ skip }) => {
  const setUp = "setfacl -m u:60002:rw a.json && mkdir in && ln -s ../a.json in/link";
  expect(writeAfter(skip, setUp, { name: "in/link" })).toEqual(printed(""));
});

test("--write parts a file from its other hard links, and says so", () => {
  const { shell, text } = folderWith({ "a.json": OLD });
  const { status, stderr } = shell("ln a.json b.json && ln a.json c.json && wend set '$.n' 2 --write a.json b.json");
  expect([status, ...["a.json", "b.json", "c.json"].map(text)]).toEqual([0, NEW, NEW, OLD]);
  expect(stderr.match(/[ab]\.json(?= is no longer one file with its other hard links)/g).sort()).toEqual([
    "a.json",
    "b.json",
  ]);
});

test.for([
  ["their own file", "chown 60001:60001 a.json && chmod 640 a.json", printed("")],
  ["their own file with an ACL", "chown 60001:60001 a.json && setfacl -m u:60002:rw,g::- a.json", printed("")],
  ["a file of their group", "chown 60002:60001 a.json && chmod 660 a.json", refused("it belongs to user 60002")],
  ["a file that an ACL lets them write", "setfacl -m u:60001:rw a.json", refused("it belongs to user 0")],
  ["their file in a group they are not in", "chown 60001:60003 a.json", refused("it belongs to group 60003")],
  ["their read-only file", "chown 60001:60001 a.json && chmod 444 a.json", refused("permission denied")],
  ["their file in a closed folder", "chown 60001:60001 a.json && chmod 755 .", refused("permission denied")],
])("--write by an ordinary user, on %s", ([, setUp, result], { skip }) => {
  expect(writeAfter(skip, setUp, { user: USER })).toEqual(result);
});

test("a new rejects file is private unless anyone may read the files that it takes from", () => {
  const { shell } = folderWith({ open: "?", closed: "?" });
  const script = `umask 022; chmod 644 open; chmod 640 closed
    wend clean --rejects a open; wend clean --rejects b open closed; ls -l a b | cut -c 1-10`;
  expect(shell(script).stdout).toBe("-rw-r--r--\n-rw-------\n");
});
