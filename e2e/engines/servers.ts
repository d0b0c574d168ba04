import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    port: server.address().port,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** A plain static host for the built page. `/course?html=…` is somebody's page with a snippet pasted in. */
export function startHost() {
  const files = sirv(fileURLToPath(new URL("../../dist/page", import.meta.url)));
  return listening(
    createServer((request, response) => {
      const { pathname, searchParams } = new URL(request.url, "http://localhost");
      if (pathname !== "/course") return files(request, response);
      response.writeHead(200, { "content-type": "text/html; charset=utf-8" });
      response.end(`<!doctype html><title>A course</title>${searchParams.get("html") ?? ""}`);
    }),
  );
}

/** Browsers call their makers even with telemetry off. This proxy lets nothing out. */
export function startRefusingProxy() {
  const proxy = createServer((_, response) => response.writeHead(403).end());
  proxy.on("connect", (_, socket) => socket.on("error", () => {}).end("HTTP/1.1 403 Forbidden\r\n\r\n"));
  return listening(proxy);
}

export async function freePort() {
  const { port, close } = await listening(createServer());
  close();
  return port;
}
