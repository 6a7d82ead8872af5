import { errorAt, JsonError } from "./error.js";

/** The encodings that JSON is read in. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** How some bytes hold text. */
export interface Detected {
  readonly encoding: Encoding;
  /** The length of the byte order mark, or 0. */
  readonly markLength: number;
}

/** Tells the encoding from the first four bytes. JSON starts with ASCII, so without a mark its zero bytes tell. */
export function detectEncoding(bytes: Uint8Array): Detected {
  const [a, b, c, d] = bytes;
  if ((a === 0 && b === 0) || (c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe)))) {
    throw new JsonError("the text seems to be UTF-32 or binary. Save it as UTF-8", 1, 1);
  }
  if (a === 0x1f && b === 0x8b) throw new JsonError("the text is compressed with gzip. Unpack it first", 1, 1);
  if (a === 0xef && b === 0xbb && c === 0xbf) return { encoding: "utf-8", markLength: 3 };
  if (a === 0xff && b === 0xfe) return { encoding: "utf-16le", markLength: 2 };
  if (a === 0xfe && b === 0xff) return { encoding: "utf-16be", markLength: 2 };
  return { encoding: a === 0 && b !== undefined ? "utf-16be" : b === 0 ? "utf-16le" : "utf-8", markLength: 0 };
}

function strictDecoder(encoding: Encoding) {
  return new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
}

/** The text before the first invalid bytes. A decoder does not say where it failed, so this halves its way there. */
function validStart(bytes: Uint8Array, encoding: Encoding): string {
  let text = "";
  for (let good = 0, bad = bytes.length + 1; bad - good > 1; ) {
    const middle = Math.floor((good + bad) / 2);
    try {
      text = strictDecoder(encoding).decode(bytes.subarray(0, middle), { stream: true });
      good = middle;
    } catch {
      bad = middle;
    }
  }
  return text;
}

const decoders = /* @__PURE__ */ new Map<Encoding, ReturnType<typeof strictDecoder>>();

/** Bytes, without their byte order mark, as text. Invalid bytes are an error, never a replacement character. */
export function decode(bytes: Uint8Array, encoding: Encoding): string {
  const decoder = decoders.get(encoding) ?? strictDecoder(encoding);
  decoders.set(encoding, decoder);
  try {
    return decoder.decode(bytes);
  } catch {
    const start = validStart(bytes, encoding);
    const name = encoding === "utf-8" ? "UTF-8" : "UTF-16";
    throw errorAt(start, start.length, `the bytes here are invalid ${name}. Save the text as UTF-8`);
  }
}
