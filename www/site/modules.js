// Rewrites the program's WebAssembly, so that a part of it can start the page and the whole can take over later.
// Both then work on one memory and one set of tables, which a third, tiny module owns. No function changes its index.
import { Reader, list, name, number, section, sections, sized, withSections } from "./sections.js";

const [TYPES, IMPORTS, FUNCTIONS, TABLES, MEMORIES, GLOBALS, EXPORTS, ELEMENTS, CODE, DATA] = [1, 2, 3, 4, 5, 6, 7, 9, 10, 11];
const [LOCAL_GET, CONSTANT, STORE_BYTE, CALL_INDIRECT, END] = [0x20, 0x41, 0x3a, 0x11, 0x0b];
const [FUNCTION, TABLE, MEMORY, GLOBAL] = [0, 1, 2, 3];
const [FUNCTION_TYPE, FUNCTION_REFERENCE] = [0x60, 0x70];

/** @param {number} value */
const constant = (value) => [CONSTANT, ...number(value, true)];

export class Program {
  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.sections = sections(bytes);
    this.types = this.items(TYPES, (type) => (type.byte(), [type.bytes(), type.bytes()].map(({ length }) => length)));
    this.signatures = this.items(FUNCTIONS, (signature) => signature.number());
    this.bodies = this.items(CODE, (body) => body.bytes());
    this.imports = this.items(IMPORTS, (entry) =>
      entry.span(() => {
        [entry.bytes(), entry.bytes()];
        if (entry.byte() !== FUNCTION) throw new Error("Expected the program to import nothing but functions.");
        entry.number();
      }),
    );
    // The part reaches the whole's functions through a table of its own, whose first entry fetches them.
    const bridge = Buffer.from([FUNCTION_REFERENCE, 0, ...number(1 + this.bodies.length)]);
    this.tables = [...this.items(TABLES, (table) => table.span(() => (table.byte(), table.limits()))), bridge];
    this.memories = this.items(MEMORIES, (memory) => memory.span(() => memory.limits()));
    this.globals = this.items(GLOBALS, (global) => global.span(() => (global.byte(), global.byte(), global.constant())));
    const data = this.items(DATA, (segment) => {
      if (segment.byte() !== 0) throw new Error("Expected all of the program's data to be in place at its start.");
      const start = segment.constant();
      return [start, start + segment.bytes().length];
    }).flat();
    /** Where the static values lie. */
    this.statics = [data.reduce((one, other) => Math.min(one, other)), data.reduce((one, other) => Math.max(one, other))];
  }

  /**
   * @template T
   * @param {number} id
   * @param {(reader: Reader) => T} read
   */
  items(id, read) {
    const reader = new Reader(this.sections.get(id) ?? Buffer.of(0));
    return Array.from({ length: reader.number() }, () => read(reader));
  }

  /** Each shared thing with its kind, its index among that kind, and its type. */
  shared() {
    const types = [[], this.tables, this.memories, this.globals.map((global) => global.subarray(0, 2))];
    return [TABLE, MEMORY, GLOBAL].flatMap((kind) => types[kind].map((type, index) => ({ kind, index, type, key: `${kind}.${index}` })));
  }

  /** The module that owns what is shared. It imports `base.fetchWhole`. */
  base() {
    return withSections([
      section(TYPES, list([[FUNCTION_TYPE, 0, 0]])),
      section(IMPORTS, list([[...name("base"), ...name("fetchWhole"), FUNCTION, 0]])),
      section(TABLES, list(this.tables)),
      section(MEMORIES, list(this.memories)),
      section(GLOBALS, list(this.globals)),
      section(EXPORTS, list(this.shared().map(({ kind, index, key }) => [...name(key), kind, index]))),
      section(ELEMENTS, list([this.intoBridge(0, [0])])),
    ]);
  }

  /**
   * @param {number} start
   * @param {number[]} functions
   */
  intoBridge(start, functions) {
    return [2, this.tables.length - 1, ...constant(start), END, FUNCTION, ...list(functions.map((index) => number(index)))];
  }

  /** @param {Record<number, Buffer>} changed Sections by their ids. */
  onBase(changed) {
    const shared = this.shared().map(({ kind, type, key }) => [...name("base"), ...name(key), kind, ...type]);
    const all = { ...changed, [IMPORTS]: list([...this.imports, ...shared]) };
    const kept = [...this.sections].filter(([id]) => ![TABLES, MEMORIES, GLOBALS].includes(id));
    return withSections(kept.map(([id, content]) => section(id, Reflect.get(all, id) ?? content)));
  }

  whole() {
    const elements = new Reader(this.sections.get(ELEMENTS) ?? Buffer.of(0));
    const functions = this.bodies.map((_, index) => this.imports.length + index);
    const more = [number(elements.number() + 1), elements.rest(), this.intoBridge(1, functions)];
    return this.onBase({ [ELEMENTS]: Buffer.concat(more.map((piece) => Buffer.from(piece))) });
  }

  /** Each function sets the byte at its own index when it is called. That is the far end of the stack. */
  tracing() {
    const traced = this.bodies.map((body, index) => {
      const reader = new Reader(body);
      const locals = reader.span(() => Array.from({ length: reader.number() }, () => [reader.number(), reader.byte()]));
      return sized(Buffer.concat([locals, Buffer.from([...constant(index), ...constant(1), STORE_BYTE, 0, 0]), reader.rest()]));
    });
    return this.onBase({ [CODE]: list(traced) });
  }

  /**
   * Every other function fetches the whole program, and calls its namesake there.
   * @param {Set<number>} kept
   */
  part(kept) {
    const plain = this.types.findIndex(([parameters, results]) => parameters + results === 0);
    /** @type {(entry: number, type: number) => number[]} */
    const call = (entry, type) => [...constant(entry), CALL_INDIRECT, ...number(type), this.tables.length - 1];
    const bodies = this.bodies.map((body, index) => {
      const type = this.signatures[index];
      const parameters = Array.from({ length: this.types[type][0] }, (_, place) => [LOCAL_GET, ...number(place)]).flat();
      const standIn = Buffer.from([0, ...call(0, plain), ...parameters, ...call(1 + index, type), END]);
      return sized(kept.has(index) ? body : standIn);
    });
    return this.onBase({ [CODE]: list(bodies) });
  }
}
