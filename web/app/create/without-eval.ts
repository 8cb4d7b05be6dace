import { config } from "zod";

// Unless told not to, zod tries `new Function` as each schema is made, and the Content-Security-Policy forbids that.
config({ jitless: true });
