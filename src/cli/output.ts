import { closeSync, openSync } from 'node:fs';
import { UsageError } from './arguments.js';
import { describeFailure, errorCode, writeAll } from './files.js';

export const STDOUT = 1;
export const STDERR = 2;

const BUFFER_LENGTH = 1 << 16;
const LONGEST_DELAY_MS = 5;

/** One buffer in front of every output channel, so that lines stay in order when channels share a terminal or a file. */
export class Output {
  /** Set once a write has failed, after which nobody can be answered. `closed` means that the reader went away. */
  failure: 'closed' | 'error' | undefined;
  private readonly files = new Map<string, number>();
  private buffer = '';
  private fd = STDOUT;
  private flushedAt = 0;

  /** The descriptor of an SMT-LIB channel. A file is appended to, as the standard says. */
  open(name: string): number {
    if (name === 'stdout') return STDOUT;
    if (name === 'stderr') return STDERR;
    try {
      const fd = this.files.get(name) ?? openSync(name, 'a');
      this.files.set(name, fd);
      return fd;
    } catch (error) {
      throw new Error(describeFailure(error), { cause: error });
    }
  }

  /** The descriptor of a file that is emptied first, or with `-` of standard output. */
  create(name: string): number {
    if (name === '-') return STDOUT;
    try {
      const fd = openSync(name, 'w');
      this.files.set(name, fd);
      return fd;
    } catch (error) {
      throw new UsageError(`cannot write to ${name}: ${describeFailure(error)}`);
    }
  }

  line(fd: number, text: string): void {
    if (fd !== this.fd) this.flush();
    this.fd = fd;
    this.buffer += `${text}\n`;
    if (this.buffer.length >= BUFFER_LENGTH) this.flush();
  }

  /** It never throws, since it may run inside a check. */
  flush(): void {
    const { buffer, fd } = this;
    if (buffer === '') return;
    this.buffer = '';
    this.flushedAt = Date.now();
    try {
      writeAll(fd, buffer);
    } catch (error) {
      if (fd === STDERR || this.failure) return;
      this.failure = errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET' ? 'closed' : 'error';
      if (this.failure === 'closed') return;
      this.line(STDERR, `syllog: cannot write the output: ${describeFailure(error)}`);
      this.flush();
    }
  }

  /** Lets a run of quick answers share one write, while none waits behind a long check. */
  flushIfStale(now: number): void {
    if (now - this.flushedAt >= LONGEST_DELAY_MS) this.flush();
  }

  close(): void {
    this.flush();
    for (const fd of this.files.values()) closeSync(fd);
  }
}
