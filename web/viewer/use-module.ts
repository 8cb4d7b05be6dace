import { useEffect, useState } from "preact/hooks";

/** Code that is fetched when a component first needs it: undefined until then, and "failed" if it cannot be. */
export function useModule<Module>(load: () => Promise<Module>): Module | "failed" | undefined {
  const [module, setModule] = useState<Module | "failed">();
  useEffect(() => {
    load().then(setModule, () => setModule("failed"));
  }, []);
  return module;
}
