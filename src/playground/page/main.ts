// The page's program: it ties the controls to the editor, the worker and the results.
import { fromFragment, isTheory, THEORY_LABELS, toFragment } from '../link.js';
import type { Example, Job } from '../protocol.js';
import { byId, make } from './dom.js';
import { Editor } from './editor.js';
import { Results } from './results.js';
import { Runner } from './runner.js';

/** scripts/build-playground.js fills these in. */
declare const EXAMPLES: readonly Example[];
declare const WORKER_PROGRAM: string;

class Playground {
  private readonly examples = byId('example', HTMLSelectElement);
  private readonly language = byId('language', HTMLSelectElement);
  private readonly theory = byId('theory', HTMLSelectElement);
  private readonly ground = byId('ground', HTMLInputElement);
  private readonly runButton = byId('run', HTMLButtonElement);
  private readonly stopButton = byId('stop', HTMLButtonElement);
  private readonly status = byId('status', HTMLElement);
  private readonly editor = new Editor(byId('editor', HTMLElement), 'Script', true);
  private readonly goal = new Editor(byId('goal', HTMLElement), 'Goal', false);
  private readonly results = new Results({ text: this.editor, goal: this.goal });
  private readonly runner = new Runner(WORKER_PROGRAM);
  /** What each language's editor held when the user left it. */
  private readonly drafts = new Map<string, Job>();

  start(): void {
    this.fillMenus();
    this.runButton.onclick = () => this.run();
    this.stopButton.onclick = () => this.finish('Stopped.');
    byId('share', HTMLButtonElement).onclick = () => this.share().catch((error: Error) => this.say(error.message));
    this.examples.onchange = () => this.loadExample(Number(this.examples.value));
    this.language.onchange = () => this.switchLanguage(this.language.value);
    addEventListener('hashchange', () => void this.openLink());
    // Before the editor, which would insert a line.
    addEventListener('keydown', (event) => this.onKey(event), { capture: true });
    const first = EXAMPLES.findIndex(({ title }) => title === 'Seating');
    this.loadExample(Math.max(first, 0));
    if (location.hash) void this.openLink();
    else this.run();
  }

  private fillMenus(): void {
    for (const [name, label] of Object.entries(THEORY_LABELS)) this.theory.add(new Option(label, name));
    let section: HTMLOptGroupElement | undefined;
    EXAMPLES.forEach(({ group, title }, i) => {
      if (section?.label !== group) section = this.examples.appendChild(make('optgroup', ''));
      section.label = group;
      section.append(new Option(title, `${i}`));
    });
  }

  private onKey(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    this.run();
  }

  private get job(): Job {
    const { language } = document.body.dataset;
    const { text } = this.editor;
    const theory = this.theory.value;
    if (language === 'unify' && isTheory(theory)) return { language, text, theory };
    if (language === 'setlog') return { language, text, goal: this.goal.text, ground: this.ground.checked };
    return { language: 'smtlib', text };
  }

  private load(job: Job): void {
    const draft = this.job;
    if (draft.text) this.drafts.set(draft.language, draft);
    this.finish('Press Run, or Ctrl-Enter.');
    this.examples.value = '';
    document.body.dataset.language = this.language.value = job.language;
    this.editor.load(job.text, job.language);
    if (job.language === 'unify') this.theory.value = job.theory;
    if (job.language === 'setlog') {
      this.goal.load(job.goal, job.language);
      this.ground.checked = job.ground;
    }
    this.results.clear();
  }

  private loadExample(index: number): void {
    this.load(EXAMPLES[index].job);
    this.examples.value = `${index}`;
  }

  private switchLanguage(language: string): void {
    const draft = this.drafts.get(language);
    if (draft) this.load(draft);
    else this.loadExample(EXAMPLES.findIndex(({ job }) => job.language === language));
  }

  private run(): void {
    this.results.clear();
    this.say('Running…');
    this.stopButton.disabled = false;
    const start = performance.now();
    this.runner.run(this.job, (report) => {
      if (report.kind !== 'done') this.results.add(report);
      else this.finish(`${report.summary} (${((performance.now() - start) / 1000).toFixed(2)} s)`);
    });
  }

  private finish(message: string): void {
    this.runner.stop();
    if (document.activeElement === this.stopButton) this.runButton.focus();
    this.stopButton.disabled = true;
    this.say(message);
  }

  private async share(): Promise<void> {
    history.replaceState(null, '', await toFragment(this.job));
    try {
      await navigator.clipboard.writeText(location.href);
      this.say('The link is copied.');
    } catch {
      this.say('The link is in the address bar.');
    }
  }

  /** Somebody else may have written the script, so it waits for Run. */
  private async openLink(): Promise<void> {
    if (!location.hash) return;
    const job = await fromFragment(location.hash);
    if (job) this.load(job);
    else this.say('This link is damaged or cut short, so its script was not opened. Ask for the whole link.');
  }

  private say(message: string): void {
    this.status.textContent = message;
  }
}

new Playground().start();
