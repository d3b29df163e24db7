// Serves files under /workbench/, as a plain static host would.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const prefix = "/workbench/";
const types = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};

export const fromDist = (name) => readFile(join("dist", name)).catch(() => null);

export const host = (read) =>
  createServer(async (request, response) => {
    // Parsing resolves any "..", so the path cannot leave the folder.
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const name = pathname.slice(prefix.length) || "index.html";
    const body = pathname.startsWith(prefix) ? await read(name) : null;
    response.writeHead(body ? 200 : 404, { "content-type": types[extname(name)] ?? "application/octet-stream" });
    response.end(body);
  });
