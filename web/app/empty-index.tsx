import type { JSX } from "preact";
import { Empty } from "../common/states.tsx";
import { href } from "./route.ts";

export function EmptyIndex({ title }: { title: string }): JSX.Element {
  return (
    <Empty title={title} icon="collection">
      <p>
        <a href={href("sites", { register: "yes" })}>Register a domain</a>, or crawl a list of them into this server’s
        database:
      </p>
      <code class="command">doorplate crawl domains.txt</code>
    </Empty>
  );
}
