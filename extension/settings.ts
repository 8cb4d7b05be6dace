export async function checksOnlyOnClick(): Promise<boolean> {
  return (await chrome.storage.local.get("onlyOnClick")).onlyOnClick === true;
}

export const setOnlyOnClick = (onlyOnClick: boolean): Promise<void> => chrome.storage.local.set({ onlyOnClick });
