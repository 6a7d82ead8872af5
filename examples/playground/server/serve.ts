import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import type { Site } from "./build.js";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

// CodeMirror adds its own style element, so inline styles are allowed.
const PAGE_POLICY =
  "default-src 'none'; script-src 'self'; img-src 'self'; style-src 'self' 'unsafe-inline'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

// A worker has the policy of its own response. This one may run what was typed, and load nothing, even from here.
const WORKER_POLICY = "default-src 'none'; script-src 'unsafe-eval'";

/** Serves a site on loopback. Port 0 is any free one. */
export async function serve(site: Site, port: number): Promise<{ server: Server; url: string }> {
  const server = createServer(({ url = "/" }, response) => {
    const name = url.replace(/^\/|\?.*/g, "") || "index.html";
    const file = site.get(name);
    response.writeHead(file ? 200 : 404, {
      "Content-Type": `${file ? TYPES[extname(name)] : "text/plain"}; charset=utf-8`,
      "Content-Security-Policy": name === "worker.js" ? WORKER_POLICY : PAGE_POLICY,
      "X-Content-Type-Options": "nosniff",
      "Cache-Control": "no-cache",
    });
    response.end(file ?? "Not found");
  }).listen(port, "127.0.0.1");
  await once(server, "listening");
  // Cast: a server on a port has an address with one.
  const bound = server.address() as AddressInfo;
  return { server, url: `http://${bound.address}:${bound.port}/` };
}
