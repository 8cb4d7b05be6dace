import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../common/icon.tsx";
import { go, hrefWith, parseRoute, type Route } from "./route.ts";

const pauseMs = 250;

interface QueryFieldProps {
  route: Route;
  /** The parameter of the route that it edits. */
  name: string;
  label: string;
  placeholder?: string;
}

/** An input that changes the address, and so the results, at each pause in the typing. */
function QueryInput({
  route,
  name,
  label,
  placeholder,
  type,
}: QueryFieldProps & { type: "search" | "number" | "text" }): JSX.Element {
  const value = route.query.get(name) ?? "";
  const [typed, setTyped] = useState(value);
  const sent = useRef(value);
  useEffect(() => {
    if (value !== sent.current) setTyped(value);
    sent.current = value;
  }, [value]);
  useEffect(() => {
    if (typed.trim() === sent.current) return undefined;
    const timer = setTimeout(() => {
      sent.current = typed.trim();
      go(hrefWith(parseRoute(location.hash), { [name]: sent.current }), { replace: true });
    }, pauseMs);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <input
      class="input"
      {...({ type } as { type: "text" })}
      aria-label={label}
      placeholder={placeholder}
      value={typed}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
    />
  );
}

export function SearchBox(props: Omit<QueryFieldProps, "name">): JSX.Element {
  return (
    <search class="door-search">
      <Icon name="search" />
      <QueryInput {...props} name="q" type="search" />
    </search>
  );
}

export function QueryField(props: QueryFieldProps & { type?: "number" }): JSX.Element {
  return (
    <div class="field">
      <span aria-hidden="true">{props.label}</span>
      <QueryInput {...props} type={props.type ?? "text"} />
    </div>
  );
}

/** `options` gives the label of each value. */
export function QuerySelect({
  route,
  name,
  label,
  options,
}: QueryFieldProps & { options: Record<string, string> }): JSX.Element {
  return (
    <label class="field">
      {label}
      <select
        class="input"
        value={route.query.get(name) ?? ""}
        onChange={({ currentTarget }) => go(hrefWith(route, { [name]: currentTarget.value }))}
      >
        <option value="">Any</option>
        {Object.entries(options).map(([value, text]) => (
          <option value={value}>{text}</option>
        ))}
      </select>
    </label>
  );
}
