const ENOUGH = 256 * 1024;

/** Bytes that are gathered for one large write. Text goes straight into them, as UTF-8. */
export class Pending {
  #room = Buffer.alloc(0);
  length = 0;

  /** Adds to them, and tells whether there are enough to write. */
  add(part: string | Buffer): boolean {
    // Room that is never written to costs no memory, where measuring a text would cost a pass over it.
    const most = this.length + (typeof part === "string" ? 3 : 1) * part.length;
    if (most > this.#room.length) {
      const room = Buffer.allocUnsafe(most + this.length);
      this.#room.copy(room, 0, 0, this.length);
      this.#room = room;
    }
    if (typeof part === "string") this.length += this.#room.write(part, this.length);
    else if (part.length > 0) {
      this.#room.set(part, this.length);
      this.length += part.length;
    }
    return this.length >= ENOUGH;
  }

  /** Gives them up. They are overwritten by what is added next. */
  take(): Buffer {
    const bytes = this.#room.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }
}
