import { createSocket } from "node:dgram";
import { once } from "node:events";

/** A DNS server on loopback. A name has an IPv4 address, gets no answer at all, or does not exist. */
export async function startNameServer(addressOf: (name: string) => string | "silent" | undefined) {
  const socket = createSocket("udp4");
  const questions: string[] = [];
  socket.on("message", (query, sender) => {
    const labels: string[] = [];
    let end = 12;
    for (let length = query.readUInt8(end); length > 0; length = query.readUInt8(end)) {
      labels.push(query.toString("latin1", end + 1, end + 1 + length));
      end += length + 1;
    }
    const name = labels.join(".").toLowerCase();
    const asksForIpv4 = query.readUInt16BE(end + 1) === 1;
    if (asksForIpv4) questions.push(name);
    const address = addressOf(name);
    if (address === "silent") return;
    const record =
      address && asksForIpv4 ? [0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 0, 0, 4, ...address.split(".").map(Number)] : [];
    const header = [...query.subarray(0, 2), 0x81, address ? 0x80 : 0x83, 0, 1, 0, record.length ? 1 : 0, 0, 0, 0, 0];
    socket.send(Buffer.from([...header, ...query.subarray(12, end + 5), ...record]), sender.port, sender.address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  return { address: `127.0.0.1:${socket.address().port}`, questions, close: () => void socket.close() };
}
