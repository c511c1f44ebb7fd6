import type { Value } from './value.js';

interface Node<T> {
  item: T | undefined;
  below: Map<Value, Node<T>> | undefined;
}

/** A map from lists of values, as a trie. */
export class ArgumentMap<T> {
  private readonly root: Node<T> = { item: undefined, below: undefined };

  get(args: readonly Value[]): T | undefined {
    let node: Node<T> | undefined = this.root;
    for (let i = 0; node && i < args.length; i++) node = node.below?.get(args[i]);
    return node?.item;
  }

  set(args: readonly Value[], item: T): void {
    let node = this.root;
    for (const arg of args) {
      node.below ??= new Map();
      let child = node.below.get(arg);
      if (!child) node.below.set(arg, (child = { item: undefined, below: undefined }));
      node = child;
    }
    node.item = item;
  }
}
