// Invented books of any size: the rows of an example over and over, under new names and with other amounts.
import { readFileSync } from "node:fs";

/** For each kind: the example, its table that grows, and that table's amount. */
export const BOOKS = {
  positions: ["maturity-ladder", "positions", "market_value"],
  sensitivities: ["frtb-desks", "sensitivities", "Amount"],
  exposures: ["credit-swiss-bank", "exposures", "amount"],
  losses: ["sma-losses", "losses", "gross_loss"],
  derivatives: ["sa-ccr-rates", "derivatives", "notional"],
  "factor exposures": ["historical-simulation", "factor_exposures", "amount"],
  "own funds": ["capital-buffer", "own_funds", "amount"],
  "large exposures": ["large-exposures-swiss", "exposures", "amount"],
  depositors: ["deposits-swiss", "depositors", "amount"],
  "whole bank": ["thin-bank", "exposures", "amount"],
};

const NAMES = ["id", "name", "event", "counterparty", "group", "depositor", "Trade ID"];

/** The example's own rows come first and unchanged, since its other tables name them. */
export function book(kind, count) {
  const [id, table, amount] = BOOKS[kind];
  const example = JSON.parse(readFileSync(`static/examples/${id}.json`, "utf8"));
  const { columns, rows } = example.tables[table];
  const line = (_, index) => {
    const round = Math.floor(index / rows.length);
    const cell = (text, place) => {
      if (round === 0 || text === "") return text;
      if (columns[place] === amount) return (Number(text) * (1 + ((index * 37) % 101) / 100)).toFixed(2);
      return NAMES.includes(columns[place]) ? `${text} ${round}` : text;
    };
    return rows[index % rows.length].map(cell).map((text) => (text.includes(",") ? `"${text}"` : text)).join(",");
  };
  return { id, table, amount, csv: [columns.join(","), ...Array.from({ length: count }, line), ""].join("\n") };
}

export function median(values) {
  const sorted = values.toSorted((one, other) => one - other);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}
