import { readFileSync } from 'node:fs';

/** The high-water mark of a live process's resident memory, or 0. */
export function peakMegabytes(pid: number | undefined): number {
  try {
    return Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}
