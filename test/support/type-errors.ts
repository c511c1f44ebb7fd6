import ts from 'typescript';

/** Compiles files as a strict user would. `syllog` is this package, by its built declarations. */
export function typeErrors(files: readonly string[]): string {
  const program = ts.createProgram(files, {
    strict: true,
    noEmit: true,
    skipDefaultLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
  });
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({}));
}
