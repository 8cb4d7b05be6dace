import "./collections.css";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count } from "../../../src/findings/wording.ts";
import type { IndexedCollection, SearchHit } from "../../../src/store/model.ts";
import { Icon, type IconName } from "../../common/icon.tsx";
import { webUrl } from "../../common/safe-url.ts";
import { href } from "../route.ts";

const iconsByKind = new Map<string | undefined, IconName>([
  ["audio", "audio"],
  ["video", "video"],
  ["document", "document"],
  ["collection", "collection"],
]);

function Thumbnail({ url, kind }: { url: string | undefined; kind?: string }): JSX.Element {
  const [failedUrl, setFailedUrl] = useState<string>();
  const source = url?.startsWith("data:image/") ? url : webUrl(url);
  if (!source || failedUrl === url) return <Icon name={iconsByKind.get(kind) ?? "image"} />;
  return <img src={source} alt="" loading="lazy" onError={() => setFailedUrl(url)} />;
}

export function CollectionCards({ collections }: { collections: IndexedCollection[] }): JSX.Element {
  return (
    <ul class="bare shelf wide">
      {collections.map(({ id, title, description, domain, itemCount, thumbnailUrls, mirrorOf, stale }) => (
        <li key={id}>
          <div class="shelf-cover">
            {(thumbnailUrls.length > 0 ? thumbnailUrls : [undefined]).map((url) => (
              <Thumbnail url={url} kind="collection" />
            ))}
          </div>
          <h3>
            <a href={href("collections", {}, id)}>{title || "Untitled"}</a>
          </h3>
          <p class="hint">
            {[count(itemCount, "item"), domain, mirrorOf && "a copy", stale && "stale"].filter(Boolean).join(" · ")}
          </p>
          <p class="shelf-text">{description}</p>
        </li>
      ))}
    </ul>
  );
}

export function ItemCards({ hits }: { hits: SearchHit[] }): JSX.Element {
  return (
    <ul class="bare shelf">
      {hits.map(({ title, domain, collection, item }) => (
        <li>
          <div class="shelf-mount">
            <Thumbnail url={item?.thumbnailUrl} kind={item?.kind ?? "collection"} />
          </div>
          <h3>
            <a href={href("collections", { item: item?.id }, collection?.id)}>{title || "Untitled"}</a>
          </h3>
          <p class="shelf-text">{item ? [item.creator, item.date].filter(Boolean).join(", ") : "A collection"}</p>
          <p class="hint">{domain}</p>
        </li>
      ))}
    </ul>
  );
}
