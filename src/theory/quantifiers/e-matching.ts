import type { Context } from '../../engine/context.js';
import { TermMap } from '../../engine/term-map.js';
import type { Instantiation } from './instantiation.js';
import { QuantifierMatcher, type Pass } from './quantifier-matcher.js';
import { TermIndex } from './term-index.js';
import type { Universal } from './universal.js';

/** The instances with new terms that one check may make: so many, and more for each formula and term of the input. */
const INSTANCES = 1000;
const INSTANCES_PER_FORMULA = 200;
const INSTANCES_PER_TERM = 10;
/** Each rise of the level matches all terms again, so a high one rises by more than one. */
const GROWTH = 1.1;

/**
 * Makes the instances that triggers call for, up to a level of cost that rises when nothing cheaper is left. A match
 * costs the generation of its terms, and more the more instances its quantifier has had. So a matching loop gets its
 * turn at each level, and starves nothing.
 */
export class EMatching {
  private readonly index: TermIndex;
  private readonly matchers: TermMap<QuantifierMatcher>;
  private active: QuantifierMatcher[] = [];
  /** Those that have had an instance in this check. */
  private readonly used = new Set<QuantifierMatcher>();
  private round = 1;
  private level = 0;
  /** How many more instances with new terms this check may make. */
  private allowance: number | undefined;

  constructor(
    private readonly context: Context,
    private readonly instantiation: Instantiation,
  ) {
    this.index = new TermIndex(context);
    this.matchers = new TermMap(context.scope);
  }

  startCheck(): void {
    this.index.clear();
    for (const matcher of this.used) matcher.instances = 0;
    this.used.clear();
    this.active = [];
    this.level = this.context.options.firstLevel;
    this.allowance = undefined;
    this.round++;
  }

  /** Matches what has changed since the last round. */
  match(universals: readonly Universal[]): void {
    const terms = this.context.relevancy.nodes.length;
    this.round++;
    this.active = universals.map((universal) => this.matchers.get(universal.quantifier) ?? this.adopt(universal));
    if (universals.length === 0) return;
    this.allowance ??= INSTANCES + INSTANCES_PER_FORMULA * universals.length + INSTANCES_PER_TERM * terms;
    this.index.update();
    this.run(false);
  }

  /** Matches everything at the next level that has a match. Returns false if there is none. */
  deepen(): boolean {
    if (this.active.length === 0) return false;
    for (let level = 0; level < Infinity;) {
      this.level = Math.max(level, Math.ceil(GROWTH * this.level));
      const { added, next } = this.run(true);
      if (added > 0) return true;
      level = this.allowance! > 0 ? next : Infinity;
    }
    return false;
  }

  private adopt(universal: Universal): QuantifierMatcher {
    const matcher = new QuantifierMatcher(this.context, this.index, this.instantiation, universal);
    for (const term of matcher.groundTerms) this.context.mention(term, universal.quantifier);
    return this.matchers.set(universal.quantifier, matcher);
  }

  private run(isExhaustive: boolean): { added: number; next: number } {
    const { round } = this;
    const pass: Pass = { level: this.level, matches: [], next: Infinity };
    for (const matcher of this.active) {
      const isComplete = matcher.match(pass, isExhaustive || matcher.round !== round - 1);
      matcher.round = isComplete ? round : 0;
    }
    let added = 0;
    for (const { hasNewTerms, matcher, values, ...origin } of pass.matches.sort((a, b) => a.cost - b.cost)) {
      if (hasNewTerms && this.allowance! <= 0) continue;
      if (added >= this.context.options.matchesPerRound) matcher.round = 0;
      else if (this.instantiation.add(matcher.universal, values, { source: 'matching', ...origin })) {
        added++;
        if (hasNewTerms) this.allowance!--;
        matcher.instances++;
        this.used.add(matcher);
      }
    }
    return { added, next: pass.next };
  }
}
