import { type SiteState, siteOf, states } from "../site-report.ts";

/** Marks the toolbar button in each tab that is on a site now, which may not be those that were when it was checked. */
export async function showState(origin: string, state: SiteState): Promise<void> {
  const { badge, colour, words } = states[state];
  for (const { id: tabId, url } of await chrome.tabs.query({})) {
    if (siteOf(url) !== origin) continue;
    // A tab may close at any moment.
    await Promise.allSettled([
      chrome.action.setBadgeBackgroundColor({ tabId, color: colour }),
      chrome.action.setBadgeTextColor({ tabId, color: "#ffffff" }),
      chrome.action.setTitle({ tabId, title: `${new URL(origin).host}: ${words}` }),
      chrome.action.setBadgeText({ tabId, text: badge }),
    ]);
  }
}
