/** A cell or setting as a user would enter it. Write amounts as text to keep every digit. */
export type Cell = string | number | boolean | null;

export interface Table {
  columns: string[];
  rows: Cell[][];
}

/** All that goes into a calculation: the content of a case file. */
export interface Case {
  version: 1;
  name?: string;
  /** Such as "market" or "operational". */
  calculator: string;
  /** A rulebook's id, such as "basel-2017". */
  rules: string;
  example?: Example;
  settings?: Record<string, Cell>;
  /** Changed parameters of the rules. */
  overrides?: Record<string, Cell>;
  tables?: Record<string, Table>;
  variants?: Variant[];
}

/** Other inputs that the page compares the case with. They have no bearing on its result. */
export interface Variant extends Pick<Case, "rules" | "settings" | "overrides" | "tables"> {
  name: string;
  baseline?: boolean;
}

/** What the gallery says about a case. It has no bearing on the result. */
export interface Example {
  topic: string;
  order: number;
  teaches: string;
  source: string;
  section?: string;
  published?: { figure: string; value: string; tolerance: string }[];
  erratum?: string;
}

export interface Problem {
  /** An error withholds the headline figure, such as `capital`. */
  severity: "error" | "warning" | "info";
  /** A table's name, or "settings" or "overrides". */
  table: string | null;
  /** As a spreadsheet numbers it: `rows[0]` is row 2. */
  row: number | null;
  column: string | null;
  message: string;
}

export interface Report {
  calculator: string;
  /** Null if the calculator or the rules are unknown. */
  rules: string | null;
  rules_changed: boolean;
  currency: string | null;
  /** Unrounded decimals. A figure is absent if it does not apply, or depends on bad input. */
  figures: Partial<Record<string, string>>;
  problems: Problem[];
}

/** One step of a calculation. Its texts are for people to read, and their wording may change. */
export interface Step {
  label: string;
  /** An unrounded decimal, or null if it is withheld. A percentage is a fraction. */
  value: string | null;
  /** A currency's code, or "percent", "years" or "number". Null for money if the reporting currency is unreadable. */
  unit: string | null;
  /** With its numbers filled in. Null for an input or a parameter. */
  formula: string | null;
  /** The cell or setting that it was read from. */
  input: { table: string; row: number | null; column: string } | null;
  /** `unverified` says what is wrong with the source, if it was damaged or missing. */
  rule: { cite: string; why: string; unverified: string | null } | null;
  remark: string | null;
  /** How many steps it is built on. `operands` may hold fewer. */
  operand_count: number;
  operands: Step[];
}
