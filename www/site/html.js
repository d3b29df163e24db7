// What both forms of the finished page need.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

/**
 * @param {string | Buffer} content
 * @param {"hex" | "base64"} encoding
 */
export const digest = (content, encoding) => createHash("sha256").update(content).digest(encoding);

/** @param {string} name A script in this folder. */
export const own = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

/**
 * Fails if a tool's output is not as expected, where `replace` would pass it over.
 * @param {string} text
 * @param {string | RegExp} part
 * @param {string} by
 */
export function replaced(text, part, by) {
  const pieces = text.split(part);
  if (pieces.length !== 2) throw new Error(`Expected ${part} once, and found it ${pieces.length - 1} times.`);
  return pieces.join(by);
}

/**
 * Forbids all but these sources, and the scripts and styles that stand in the page. It is a tag and not a header, so
 * it holds on any host.
 * @param {string} page
 * @param {Record<"script" | "style" | "img" | "connect" | "worker", string>} sources
 */
export function withPolicy(page, sources) {
  /** @param {RegExp} tags */
  const hashes = (tags) => [...page.matchAll(tags)].map(([, text]) => `'sha256-${digest(text, "base64")}'`).join(" ");
  const policy = [
    "default-src 'none'",
    `script-src ${sources.script} 'wasm-unsafe-eval' ${hashes(/<script(?: type="module"| id="\w+")?>(.*?)<\/script>/gs)}`,
    `style-src ${sources.style} ${hashes(/<style>(.*?)<\/style>/gs)}`,
    // The grid places its rows by their style attributes.
    "style-src-attr 'unsafe-inline'",
    `img-src ${sources.img}`,
    `connect-src ${sources.connect}`,
    `worker-src ${sources.worker}`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const charset = '<meta charset="utf-8" />';
  return replaced(page, charset, `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}" />`);
}
