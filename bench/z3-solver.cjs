// Runs npm's z3-solver on standard input. It is CommonJS so that NODE_PATH can supply the package.
/* eslint-disable @typescript-eslint/no-require-imports */
const script = require('node:fs').readFileSync(0, 'utf8');

async function main() {
  const { Z3 } = await require('z3-solver').init();
  const output = await Z3.eval_smtlib2_string(Z3.mk_context(Z3.mk_config()), script);
  // Its worker threads would keep the process alive.
  process.stdout.write(output, () => process.exit(0));
}

main();
