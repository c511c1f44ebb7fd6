// Shows a model, a diagram, a core, a certificate or a tableau.
import type { ProofRow } from '../../smtlib/prove/print-tableau.js';
import type { Position } from '../../smtlib/syntax/position.js';
import { counted, type Detail } from '../protocol.js';
import { fold, linesOf, make } from './dom.js';
import type { Editor } from './editor.js';

const MAX_LISTED = 100;
const MAX_CERTIFICATE_CHARACTERS = 20_000;

/** A button that puts the cursor at a place. */
export function pointer(editor: Editor, at: Position, label: string, text: string): HTMLElement {
  const button = make('button', 'pointer', make('span', 'place', label), make('span', '', text));
  button.onclick = () => editor.goTo(at);
  return button;
}

/** An SVG in an `img` can neither run script nor load anything. */
function diagram(svg: string): HTMLElement {
  const image = make('img', '');
  image.alt = 'A diagram of the sets in the model, which follows as text';
  const reader = new FileReader();
  reader.onload = () => (image.src = reader.result as string);
  reader.readAsDataURL(new Blob([svg], { type: 'image/svg+xml' }));
  return make('div', 'picture', image);
}

/** Each supposition folds, with all that follows from it. */
function tree(rows: readonly ProofRow[]): HTMLElement {
  const open: HTMLElement[] = [make('div', 'tree')];
  for (const { number, text, reason, depth, opens } of rows) {
    const cells = [make('span', 'place', `${number}`), make('span', 'formula', text), make('span', 'reason', reason)];
    const row = make('span', 'row', ...cells);
    if (opens) open[depth] = open[depth - 1].appendChild(fold('branch', row));
    else open[depth].append(row);
  }
  return open[0];
}

function download(name: string, text: string): void {
  const link = make('a', '');
  link.download = name;
  link.href = URL.createObjectURL(new Blob([text], { type: 'text/plain' }));
  link.click();
  URL.revokeObjectURL(link.href);
}

/** It starts folded, since it is written for a checker to read. */
function certificate({ check, verdict, steps, text }: Extract<Detail, { kind: 'certificate' }>): HTMLElement {
  const button = make('button', '', 'Download');
  button.onclick = () => download(`check-${check}.proof`, text);
  const shown = text.slice(0, text.lastIndexOf('\n', MAX_CERTIFICATE_CHARACTERS));
  const notes = [
    verdict === 'valid' ? 'The checker accepts every step.' : 'The checker takes the steps by these rules on trust.',
    ...(shown.length + 1 < text.length ? ['The text is cut short here; the download has all of it.'] : []),
  ];
  const title = `Certificate: ${counted(steps, 'step')}, ${verdict}`;
  const card = fold(
    'card certificate',
    title,
    make('p', 'note', notes.join(' ')),
    button,
    make('pre', '', linesOf(shown)),
  );
  card.open = false;
  return card;
}

export function render(detail: Detail, editor: Editor): HTMLElement {
  switch (detail.kind) {
    case 'note':
      return make('p', 'note', detail.text);
    case 'model':
      return fold('card model', 'Model', make('pre', '', linesOf(detail.text)));
    case 'diagram':
      return fold('card diagram', 'Diagram', diagram(detail.svg));
    case 'core': {
      const { places, minimal } = detail;
      const listed = places.slice(0, MAX_LISTED).map((at) => pointer(editor, at, `${at.line}`, editor.excerpt(at)));
      const more = places.length > MAX_LISTED ? [make('p', 'note', 'The rest are highlighted in the editor.')] : [];
      const claim = minimal ? 'minimal' : 'perhaps not minimal';
      return fold('card core', `Core: ${counted(places.length, 'formula')}, ${claim}`, ...listed, ...more);
    }
    case 'certificate':
      return certificate(detail);
    case 'tableau': {
      const title = `Tableau: ${detail.closed ? 'every branch closes' : 'this branch stays open'}`;
      return fold('card tableau', title, tree(detail.rows), ...detail.legend.map((text) => make('p', 'note', text)));
    }
  }
}
