// `npm run playground` runs this. PORT chooses the port, and by default any free one is taken.
import { buildSite } from "./server/build.js";
import { serve } from "./server/serve.js";

const site = await buildSite();
try {
  const { url } = await serve(site, Number(process.env.PORT ?? 0));
  console.log(`The playground is at ${url}\nPress Ctrl+C to stop it.`);
} catch (error) {
  console.error(`Cannot serve the playground: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
