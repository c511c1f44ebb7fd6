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

/** A part that folds. It starts open. */
export function fold(className: string, summary: Node | string, ...children: (Node | string)[]): HTMLDetailsElement {
  const details = make('details', className, make('summary', '', summary), ...children);
  details.open = true;
  return details;
}
