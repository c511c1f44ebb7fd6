import type { Host } from '../smtlib/script/host.js';
import { Interpreter } from '../smtlib/script/interpreter.js';
import type { Reason } from '../term/budget.js';
import { loadBundle } from './bundle.js';
import type { newCertifier } from './bundles/certifier.js';
import type { Invocation } from './invocation.js';
import { MemoryWatch } from './memory-watch.js';
import { Output, STDERR, STDOUT } from './output.js';

/** An interpreter joined to this process's output and memory. */
export class Session {
  readonly output = new Output();
  readonly memory: MemoryWatch;
  readonly interpreter: Interpreter;

  constructor(
    private readonly invocation: Invocation,
    private readonly interrupted?: () => boolean,
  ) {
    const { output } = this;
    const proofs = invocation.proofFile === undefined ? undefined : output.create(invocation.proofFile);
    const host: Host = {
      open(name) {
        const fd = output.open(name);
        return (text) => output.line(fd, text);
      },
      takesLines: true,
      certifier: (store) => loadBundle<{ newCertifier: typeof newCertifier }>('certifier').newCertifier(store),
      proofs: proofs === undefined ? undefined : (line) => output.line(proofs, line),
      beforeCheck: () => output.flushIfStale(Date.now()),
      watch: () => this.watch(),
    };
    this.memory = new MemoryWatch(invocation.memoryLimit || Infinity);
    this.interpreter = new Interpreter(host, invocation);
  }

  /** Gives the exit status. */
  finish(): number {
    const { output, interpreter } = this;
    if (this.invocation.statistics)
      output.line(this.invocation.peer === 'z3' ? STDOUT : STDERR, interpreter.statistics());
    output.close();
    return interpreter.failed || output.failure === 'error' ? 1 : 0;
  }

  private watch(): Reason | undefined {
    const now = Date.now();
    this.output.flushIfStale(now);
    if (this.output.failure || this.interrupted?.()) return { kind: 'interrupted', detail: 'it was interrupted' };
    return this.memory.poll(now);
  }
}
