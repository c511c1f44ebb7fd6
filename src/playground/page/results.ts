// The pane that shows a worker's reports.
import type { Detail, Fault, Report } from '../protocol.js';
import { pointer, render } from './details.js';
import { byId, linesOf, make } from './dom.js';
import type { Editor } from './editor.js';

interface Check {
  readonly button: HTMLElement;
  readonly details: Detail[];
}

export class Results {
  private readonly faultList = byId('faults', HTMLElement);
  private readonly checkList = byId('checks', HTMLElement);
  private readonly detailList = byId('details', HTMLElement);
  private readonly output = byId('output', HTMLElement);
  private faults: Fault[] = [];
  private latest: Check | undefined;
  private selected: Check | undefined;

  constructor(private readonly editors: Readonly<Record<Fault['source'], Editor>>) {}

  clear(): void {
    for (const part of [this.faultList, this.checkList, this.detailList, this.output]) part.replaceChildren();
    for (const editor of Object.values(this.editors)) editor.snapshot();
    this.faults = [];
    this.latest = this.selected = undefined;
  }

  add(report: Exclude<Report, { kind: 'done' }>): void {
    switch (report.kind) {
      case 'output':
        return this.output.append(linesOf(report.text));
      case 'fault':
        return this.addFault(report.fault);
      case 'check':
        return this.addCheck(report.line, report.status);
      case 'detail':
        this.latest?.details.push(report.detail);
        if (this.latest === this.selected) this.show(report.detail);
    }
  }

  private addFault(fault: Fault): void {
    const { source, line, column, message } = fault;
    const editor = this.editors[source];
    this.faults.push(fault);
    editor.underline(this.faults.filter((other) => other.source === source));
    this.faultList.append(pointer(editor, fault, `${source === 'goal' ? 'goal ' : ''}${line}:${column}`, message));
  }

  private addCheck(line: number, status: string): void {
    const button = make('button', `check ${status}`, make('b', '', status), ` line ${line}`);
    const check = (this.latest = { button, details: [] });
    button.ariaPressed = 'false';
    button.onclick = () => this.select(check);
    this.checkList.append(button);
    if (!this.selected) this.select(check);
  }

  private select(check: Check): void {
    if (this.selected) this.selected.button.ariaPressed = 'false';
    this.selected = check;
    check.button.ariaPressed = 'true';
    this.detailList.replaceChildren();
    this.editors.text.highlight([]);
    for (const detail of check.details) this.show(detail);
  }

  private show(detail: Detail): void {
    if (detail.kind === 'core') this.editors.text.highlight(detail.places);
    this.detailList.append(render(detail, this.editors.text));
  }
}
