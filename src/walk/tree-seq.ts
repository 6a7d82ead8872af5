import { badArgument, checkFunction } from "../data/access/arguments.js";
import { isIterable, lazyValues } from "../data/access/elements.js";
import { kindOf } from "../data/kinds/kinds.js";
import { DepthError } from "../data/values/errors.js";
import { briefLocation } from "../data/values/location.js";
import { isNil } from "../data/values/none.js";
import type { Descendants } from "../types/deep.js";

/** A branch whose children are being gone through. */
interface Frame {
  readonly node: unknown;
  readonly children: Iterator<unknown>;
  /** The position of the child that came last. */
  position: number;
}

function cycleError(stack: readonly Frame[]): DepthError {
  const location = stack.slice(1).map(({ node, position }) => {
    const kind = kindOf(node);
    return kind === undefined || kind.family === "sequence" ? position : kind.keys(node)[position];
  });
  return new DepthError(`The data contains itself at ${briefLocation(location)}`, location);
}

/** Keeps its own stack, so that depth costs no call stack. */
function* depthFirst(root: unknown, childrenOf: (node: unknown) => unknown, refuseCycles: boolean) {
  const stack: Frame[] = [{ node: undefined, children: [root].values(), position: -1 }];
  const ancestors = new Set<unknown>();
  for (let frame = stack.at(-1); frame !== undefined; frame = stack.at(-1)) {
    const { done, value: node } = frame.children.next();
    if (done) {
      ancestors.delete(stack.pop()?.node);
      continue;
    }
    frame.position++;
    if (ancestors.has(node)) throw cycleError(stack);
    yield node;
    const children = childrenOf(node);
    if (isNil(children)) continue;
    if (!isIterable(children)) throw badArgument("treeSeq", "children that are iterable or nil", children);
    if (refuseCycles) ancestors.add(node);
    stack.push({ node, children: children[Symbol.iterator](), position: -1 });
  }
}

function valuesOf(node: unknown): unknown {
  const kind = kindOf(node);
  return kind && lazyValues(kind, node);
}

/**
 * The nodes of a tree, parents first, as a lazy iterable that can be gone through again. It computes nothing ahead,
 * and has no depth limit. With only a root, the branches are the containers, and their children are their values.
 *
 * @example
 * [...treeSeq({ a: [1] })]; // => [{ a: [1] }, [1], 1]
 * [...treeSeq((n) => n < 3, (n) => [n + 1], 0)]; // => [0, 1, 2, 3]
 */
export function treeSeq<Root>(root: Root): Iterable<Descendants<Root>>;
export function treeSeq<Node>(
  isBranch: (node: Node) => unknown,
  children: (node: Node) => Iterable<Node> | null | undefined,
  root: Node,
): Iterable<Node>;
export function treeSeq(...args: [root: unknown] | [(node: unknown) => unknown, (node: unknown) => unknown, unknown]) {
  if (args.length === 1) return { [Symbol.iterator]: () => depthFirst(args[0], valuesOf, true) };
  const [isBranch, children, root] = args;
  checkFunction("treeSeq", isBranch);
  checkFunction("treeSeq", children);
  return { [Symbol.iterator]: () => depthFirst(root, (node) => (isBranch(node) ? children(node) : null), false) };
}
