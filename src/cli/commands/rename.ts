import { replaceContents } from "../../data/access/entries.js";
import { OBJECT, type PlainObject } from "../../data/kinds/objects.js";
import { PathError } from "../../data/values/errors.js";
import { surfacing } from "../../data/values/fault.js";
import { briefLocation } from "../../data/values/location.js";
import { editLocations, LocationTree } from "../../path/location-tree.js";
import { prepare } from "../../path/prepare.js";
import { locateAll } from "../../path/select.js";
import type { EditOptions } from "../edit.js";
import type { Document } from "../input/documents.js";
import { editMatches, queryArgument, refuseRoot } from "./queries.js";

/** `wend rename`. A name that is taken is an error, since one of the two values would be lost. */
export function renameCommand(query: string, name: string, files: string[], options: EditOptions) {
  refuseRoot(query, "has no key to rename");
  const path = prepare(queryArgument(query));
  function edit({ value: data }: Document): unknown {
    const [parents, members] = [new LocationTree(), new LocationTree()];
    for (const { location } of locateAll(path, data)) {
      if (typeof location.at(-1) === "number")
        throw new PathError(`rename needs a key, but ${briefLocation(location)} is an item of an array`, location);
      parents.add(location.slice(0, -1));
      members.add(location);
    }
    return surfacing(() =>
      editLocations(parents, data, (parent, location) => {
        const { children } = members.nodeAt(location);
        // Cast: only an object has a key that is no number.
        const keys = Object.keys(parent as PlainObject);
        const names = keys.map((key) => (children.get(key)?.matched ? name : key));
        return replaceContents(OBJECT, parent, keys, names, Object.values(parent as PlainObject));
      }),
    );
  }
  return editMatches(query, files, options, { edit });
}
