// Tests talk to loopback only, and their output must not depend on the caller's terminal.
for (const name of Object.keys(process.env)) {
  if (/^(?:https?_proxy|no_proxy|no_color|force_color|github_token|source_date_epoch|doorplate_db)$/i.test(name))
    delete process.env[name];
}
// Node reads this whole bundle at every start, which triples the time of a spawned command.
delete process.env.NODE_EXTRA_CA_CERTS;
