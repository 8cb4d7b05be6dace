import { expect, onTestFinished, test } from "vitest";
import { StoreUnavailableError } from "../../src/store/errors.ts";
import { openStore } from "../../src/store/open.ts";
import { securityTxt, visit } from "../support/index-samples.ts";
import type { TestPostgres } from "../support/postgres.ts";

export function outageTests(postgres: () => TestPostgres): void {
  test("a store outlives a restart of PostgreSQL, and keeps its password out of messages", async () => {
    const url = (await postgres().createDatabase()).replace("@", ":hunter2@");
    const store = await openStore(url);
    onTestFinished(() => store.close());
    const result = await visit("a.example", securityTxt());
    await postgres().stop();
    const error = await store.saveSites([result]).catch((thrown) => thrown);
    await postgres().start();
    expect(error).toBeInstanceOf(StoreUnavailableError);
    expect(error.message).toMatch(/^Cannot reach postgres:\/\/127\.0\.0\.1:\d+\/test_\d+: /);
    await store.saveSites([result]);
    expect((await store.sites()).results).toHaveLength(1);
    await expect(openStore(`${url}_missing`)).rejects.toThrow(/does not exist\. Create it first/);
  });
}
