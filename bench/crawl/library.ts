export { crawlSites } from "../../src/crawl/crawl.ts";
export { openStore } from "../../src/store/open.ts";
