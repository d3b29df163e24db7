// As much of WebAssembly's binary format as it takes to replace whole sections and function bodies.
const HEADER = Buffer.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);

export class Reader {
  /** @param {Buffer} buffer */
  constructor(buffer) {
    this.buffer = buffer;
    this.at = 0;
  }

  byte() {
    return this.buffer.readUInt8(this.at++);
  }

  number() {
    let value = 0;
    for (let weight = 1, byte = 128; byte >= 128; weight *= 128) value += ((byte = this.byte()) % 128) * weight;
    return value;
  }

  /** After their count. */
  bytes() {
    const length = this.number();
    return this.buffer.subarray(this.at, (this.at += length));
  }

  rest() {
    return this.buffer.subarray(this.at);
  }

  limits() {
    return Array.from({ length: 1 + this.byte() }, () => this.number());
  }

  /** An expression that is one 32-bit number, which is not negative. */
  constant() {
    const [operation, value, end] = [this.byte(), this.number(), this.byte()];
    if (operation !== 0x41 || end !== 0x0b) throw new Error("Expected a constant in the program.");
    return value;
  }

  /** @param {() => unknown} read Gives the bytes that this passes over. */
  span(read) {
    const start = this.at;
    read();
    return this.buffer.subarray(start, this.at);
  }
}

/**
 * @param {number} value Not negative.
 * @returns {number[]}
 */
export const number = (value, isSigned = false) =>
  value < (isSigned ? 64 : 128) ? [value] : [128 + (value % 128), ...number(value >>> 7, isSigned)];

/** @param {Buffer} bytes */
export const sized = (bytes) => Buffer.concat([Buffer.from(number(bytes.length)), bytes]);

/** @param {string} text */
export const name = (text) => sized(Buffer.from(text));

/** @param {(Buffer | number[])[]} items */
export const list = (items) => Buffer.concat([number(items.length), ...items].map((item) => Buffer.from(item)));

/** @type {(id: number, content: Buffer) => Buffer} */
export const section = (id, content) => Buffer.concat([Buffer.of(id), sized(content)]);

/** @param {Buffer[]} all */
export const withSections = (all) => Buffer.concat([HEADER, ...all]);

/**
 * By their ids, in their order. Of the custom ones, only the names of functions are kept.
 * @param {Buffer} module
 */
export function sections(module) {
  /** @type {Map<number, Buffer>} */
  const found = new Map();
  for (const reader = new Reader(module.subarray(HEADER.length)); reader.rest().length > 0; ) {
    const [id, content] = [reader.byte(), reader.bytes()];
    if (id !== 0 || new Reader(content).bytes().toString() === "name") found.set(id, content);
  }
  return found;
}
