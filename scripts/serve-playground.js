// Serves the playground to this machine only, on the first free port from 8000.
import { context } from 'esbuild';
import { buildPlayground, PLAYGROUND } from './build-playground.js';

const HOST = '127.0.0.1';

// ensure-built.js does not watch the examples.
await buildPlayground();
const { port } = await (await context({})).serve({ host: HOST, servedir: PLAYGROUND });
console.log(`The playground is at http://${HOST}:${port}/ (Ctrl-C stops it)`);
