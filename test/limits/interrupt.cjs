// Preloaded into the command under test: presses Ctrl-C when a draft is written and not yet in its place.
const files = require("node:fs/promises");
const { setTimeout } = require("node:timers/promises");

const { writeFile } = files;
files.writeFile = async (...args) => {
  await writeFile(...args);
  process.kill(process.pid, "SIGINT");
  await setTimeout(20);
};
