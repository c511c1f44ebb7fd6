import type { Job, Report, Send } from '../protocol.js';

/** Runs jobs in a worker. Its program is in the page, so that the page also works from a file. */
export class Runner {
  private readonly url: string;
  private worker: Worker | undefined;
  private isBusy = false;

  constructor(program: string) {
    this.url = URL.createObjectURL(new Blob([program], { type: 'text/javascript' }));
  }

  /** Stops any job that is running. */
  run(job: Job, receive: Send): void {
    this.stop();
    const worker = (this.worker ??= new Worker(this.url));
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if (data.kind === 'done') this.isBusy = false;
      receive(data);
    };
    worker.onerror = ({ message }) => {
      this.stop();
      receive({ kind: 'done', summary: `Failed: ${message || 'the solver could not start in this browser'}` });
    };
    this.isBusy = true;
    worker.postMessage(job);
  }

  /** No report of the job comes afterwards. */
  stop(): void {
    if (!this.isBusy || !this.worker) return;
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }
}
