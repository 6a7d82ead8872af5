import { expect, test } from "vitest";
import { blocksOf, PAGES } from "../docs/examples.js";
import { folderWith } from "./support.js";

const isSession = ({ language }) => language === "console";

test.each(PAGES.filter((page) => blocksOf(page).some(isSession)))("the commands in %s print what it shows", (page) => {
  const blocks = blocksOf(page);
  const { shell } = folderWith(
    Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, code }) => [file, code])),
  );
  for (const step of blocks.filter(isSession).flatMap(({ code }) => code.split(/^\$ /m).slice(1))) {
    const [command, ...output] = step.split("\n");
    expect(shell(command), command).toMatchObject({ stdout: output.join("\n"), stderr: "" });
  }
});
