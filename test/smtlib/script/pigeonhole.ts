/** One pigeon too many, in clauses. Resolution needs exponential time, so a large one outlasts any limit in a test. */
export function pigeonhole(holes: number): string {
  let text = '';
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    const places = Array.from({ length: holes }, (_, hole) => `p${pigeon}_${hole}`);
    for (const [hole, name] of places.entries()) {
      text += `(declare-const ${name} Bool)`;
      for (let other = 0; other < pigeon; other++) text += `(assert (not (and ${name} p${other}_${hole})))`;
    }
    text += `(assert (or ${places.join(' ')}))\n`;
  }
  return text;
}
