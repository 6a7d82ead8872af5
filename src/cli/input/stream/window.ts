import type { Encoding } from "../../../json/decode.js";
import { NOTHING } from "../piece.js";

const LF = 10;
const CR = 13;

/** Work that pauses, by yielding, each time that the window needs another chunk. */
export type Waiting<T> = Generator<undefined, T>;

/** The unit that stands for a byte order mark in UTF-16, and that starts one in UTF-8. */
export const MARK = 0xef;

/** One byte for each UTF-16 unit, which is enough to find JSON's punctuation. */
function narrow(bytes: Buffer, encoding: Encoding): Buffer {
  const units = Buffer.allocUnsafe(bytes.length >> 1);
  for (let at = 0; at < units.length; at++) {
    const unit = encoding === "utf-16le" ? bytes.readUInt16LE(2 * at) : bytes.readUInt16BE(2 * at);
    units[at] = unit === 0xfeff ? MARK : Math.min(unit, 0x80);
  }
  return units;
}

/** A buffer that grows at its end and is dropped from its start. It uses its memory again, since fresh memory is slow. */
class Queue {
  held: Buffer = NOTHING;
  #room: Buffer = NOTHING;

  shift(dropped: number, added: Buffer): void {
    const kept = this.held.subarray(dropped);
    const size = kept.length + added.length;
    const isInPlace = dropped === 0 && size <= this.#room.length;
    if (size > this.#room.length) this.#room = Buffer.allocUnsafe(size + kept.length);
    if (!isInPlace) kept.copy(this.#room);
    added.copy(this.#room, kept.length);
    this.held = this.#room.subarray(0, size);
  }
}

/**
 * The part of an input that is still needed. A "unit" is a byte of UTF-8 or a code unit of UTF-16, and offsets count
 * units from the input's start, so that the readers need not know the encoding.
 */
export class Window {
  /** The bytes in a code unit. */
  readonly width: number;
  /** The offset of `units[0]`. */
  base = 0;
  units: Buffer = NOTHING;
  /** What lies before this offset may be forgotten. */
  needed = 0;
  ended = false;
  readonly #bytes = new Queue();
  readonly #narrowed = new Queue();
  #lineEnd: number | undefined;

  constructor(readonly encoding: Encoding) {
    this.width = encoding === "utf-8" ? 1 : 2;
  }

  /** The offset after the last unit that has been read. */
  get end(): number {
    return this.base + this.units.length;
  }

  /** What a reader of this window gives, in a batch for each chunk. It yields `undefined` to ask for the next chunk. */
  async *feed<T>(chunks: AsyncIterable<Buffer>, reader: Iterator<T | undefined>): AsyncGenerator<Iterable<T>> {
    function* batch(): Iterable<T> {
      for (let item = reader.next().value; item; item = reader.next().value) yield item;
    }
    for await (const chunk of chunks) {
      this.#add(chunk);
      yield batch();
    }
    this.#add(undefined);
    yield batch();
  }

  /** Takes the next chunk, or `undefined` at the end of the input. */
  #add(chunk: Buffer | undefined): void {
    const dropped = this.needed - this.base;
    const known = this.units.length - dropped;
    this.base = this.needed;
    this.ended = chunk === undefined;
    this.#bytes.shift(dropped * this.width, chunk ?? NOTHING);
    const bytes = this.#bytes.held;
    if (this.width === 2) this.#narrowed.shift(dropped, narrow(bytes.subarray(2 * known), this.encoding));
    // Half a unit at the very end counts as one, so that it is in a record, and is reported.
    if (this.width === 2 && this.ended && bytes.length % 2 === 1) this.#narrowed.shift(0, Buffer.of(0x80));
    this.units = this.width === 2 ? this.#narrowed.held : bytes;
    const fresh = this.units.subarray(Math.max(0, known - 1));
    this.#lineEnd ??= fresh.includes(LF) ? LF : fresh.subarray(0, -1).includes(CR) ? CR : undefined;
  }

  /** The unit that ends a line. */
  get lineEnd(): number {
    return this.#lineEnd ?? LF;
  }

  /** The unit at an offset. */
  at(offset: number): number {
    return this.units[offset - this.base] ?? 0;
  }

  /** The bytes between two offsets, which the next chunk overwrites. */
  bytes(start: number, end: number): Buffer {
    if (start === end) return NOTHING;
    return this.#bytes.held.subarray((start - this.base) * this.width, (end - this.base) * this.width);
  }

  /** The offset after the first line end from an offset on, or `undefined` if more must be read to find it. */
  endOfLine(offset: number): number | undefined {
    const found = this.#lineEnd === undefined ? -1 : this.units.indexOf(this.#lineEnd, offset - this.base);
    return found >= 0 ? this.base + found + 1 : this.ended ? this.end : undefined;
  }
}
