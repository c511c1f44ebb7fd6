const MAX_BLOCKS = 200;

/** A string among the children becomes text, never markup. */
export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} called ${id}`);
  return element;
}

/** Each line is a block, so that one which wraps can hang. */
export function linesOf(text: string): DocumentFragment {
  const lines = new DocumentFragment();
  const parts = text.split('\n');
  for (const line of parts.length > MAX_BLOCKS ? [text] : parts) lines.append(make('span', 'line', `${line}\n`));
  return lines;
}

/** A part that folds. It starts open. */
export function fold(className: string, summary: Node | string, ...children: (Node | string)[]): HTMLDetailsElement {
  const details = make('details', className, make('summary', '', summary), ...children);
  details.open = true;
  return details;
}
