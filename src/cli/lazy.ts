interface Builtins {
  'node:os': typeof import('node:os');
  'node:tty': typeof import('node:tty');
  'node:v8': typeof import('node:v8');
}

/** These take milliseconds to load and most runs need none of them, so they are not imported. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- import() is asynchronous
  return require(name) as Builtins[Name];
}
