export { INNER_LEFT, INNER_RIGHT, NODE, NODE_SEQ } from "./edits.js";
export { DOWN, findFirst, LEFT, LEFTMOST, NEXT, NEXT_WALK, PREV, RIGHT, RIGHTMOST, UP } from "./moves.js";
export { SEQ_ZIP, VECTOR_ZIP, XML_ZIP, zipper } from "./trees.js";
