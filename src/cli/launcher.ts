// The whole of dist/cli.js. Node compiles it afresh on every run, so it only picks a bundle.
import { loadBundle } from './bundle.js';
import { SUBCOMMANDS } from './subcommands.js';

const args = process.argv.slice(2);
const subcommand = SUBCOMMANDS.find(({ name }) => name === args[0]);
const status = subcommand ? loadBundle(subcommand.name).main(args.slice(1)) : loadBundle('solve').main(args);
// A bundle that is done at once has made only blocking writes, so nothing is lost by skipping Node's teardown.
if (typeof status === 'number') process.exit(status);
void status.then((code) => (process.exitCode = code));
