import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../src/findings/error.ts";
import { Mark } from "../../web/common/mark.tsx";
import { Empty, Failure, Loading } from "../../web/common/states.tsx";
import { setOnlyOnClick } from "../settings.ts";
import type { Answer, OtherFilesReport, Question, SecurityReport } from "../site-report.ts";
import { OtherFiles } from "./other-files.tsx";
import { Security } from "./security.tsx";

const ask = <Report,>(question: Question): Promise<Answer<Report>> =>
  chrome.runtime
    .sendMessage<Question, Answer<Report>>(question)
    .catch((error: unknown) => ({ error: messageOf(error) }));

function Site({ origin }: { origin: string }): JSX.Element {
  const [security, setSecurity] = useState<Answer<SecurityReport>>();
  const [others, setOthers] = useState<Answer<OtherFilesReport>>();
  const [isChecking, setChecking] = useState(true);
  const checks = useRef(0);
  const check = async (options: Pick<Question, "afresh" | "allow">): Promise<void> => {
    const thisCheck = ++checks.current;
    setChecking(true);
    setOthers(undefined);
    setSecurity(await ask({ about: "security", origin, ...options }));
    setChecking(false);
    const answer = await ask<OtherFilesReport>({ about: "others", origin });
    if (thisCheck === checks.current) setOthers(answer);
  };
  useEffect(() => void check({}), [origin]);

  if (!security) return <Loading>Looking for security.txt…</Loading>;
  const again = (
    <button
      type="button"
      class="button"
      aria-disabled={isChecking}
      onClick={() => isChecking || check({ afresh: true })}
    >
      {isChecking && <span class="spinner" />}
      Check again
    </button>
  );
  if ("error" in security) {
    return (
      <Failure title="The check failed">
        <p>{security.error}</p>
        {again}
      </Failure>
    );
  }
  const allow = (hosts: string[]): Promise<void> => check({ afresh: true, allow: hosts });
  const checkedAt = new Date(security.report.checkedAt);
  return (
    <>
      <Security report={security.report} onAllow={allow} />
      {security.report.answeringOrigin && <OtherFiles answer={others} onAllow={allow} />}
      <div class="checked">
        <p class="hint">
          Checked {checkedAt.toLocaleString(undefined, { weekday: "short", hour: "2-digit", minute: "2-digit" })}
        </p>
        {again}
      </div>
    </>
  );
}

export function Popup({ origin, onlyOnClick }: { origin: string | undefined; onlyOnClick: boolean }): JSX.Element {
  return (
    <>
      <header class="door">
        <Mark />
        <h1>{origin ? new URL(origin).host : "doorplate"}</h1>
      </header>
      <main>
        {origin ? (
          <Site origin={origin} />
        ) : (
          <Empty title="No website here" icon="info">
            <p>Open a website, then click again to see whom to tell about a vulnerability.</p>
          </Empty>
        )}
      </main>
      <footer>
        <label>
          Check only when I click
          <input
            type="checkbox"
            // biome-ignore lint/a11y/useAriaPropsForRole: a checkbox gives its own state
            role="switch"
            defaultChecked={onlyOnClick}
            onChange={(event) => setOnlyOnClick(event.currentTarget.checked)}
          />
        </label>
      </footer>
    </>
  );
}
