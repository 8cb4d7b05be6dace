import { createServer } from "node:http";
import { connect } from "node:net";
import { onTestFinished } from "vitest";
import { listen } from "./web.ts";

/** A proxy that leads every tunnel to one loopback port. */
export async function startProxy(port: number) {
  const tunnels: { to?: string; authorization?: string }[] = [];
  const server = createServer().on("connect", (request, socket) => {
    tunnels.push({ to: request.url, authorization: request.headers["proxy-authorization"] });
    const upstream = connect(port, "127.0.0.1", () => socket.write("HTTP/1.1 200 OK\r\n\r\n"));
    socket
      .on("error", () => {})
      .pipe(upstream.on("error", () => {}))
      .pipe(socket);
  });
  onTestFinished(() => void server.close());
  return { tunnels, address: `127.0.0.1:${await listen(server)}` };
}
