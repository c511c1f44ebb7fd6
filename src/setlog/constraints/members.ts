import { mayUnify } from '../../unify/aggregates/pairing.js';
import type { NormalForms } from '../../unify/normal-forms.js';
import { listingOf, SET, Variable, type Term } from '../../unify/term.js';

/** What a term lists as its members, without repeats. It is stale once a variable is bound. */
export class Members {
  readonly elements: readonly Term[];
  readonly tail: Term;
  /** Whether the listed members are all that it has. */
  readonly isClosed: boolean;
  private readonly byId: ReadonlyMap<number, Term>;
  private readonly nonGround: readonly Term[];

  constructor(
    readonly term: Term,
    private readonly forms: NormalForms,
  ) {
    const { elements, tail } = listingOf(SET, term);
    this.byId = forms.distinct(elements);
    this.elements = [...this.byId.values()];
    this.nonGround = this.elements.filter((element) => !this.isGround(element));
    this.tail = tail;
    this.isClosed = !(tail instanceof Variable);
  }

  lists(element: Term): boolean {
    return this.byId.has(this.forms.idOf(element));
  }

  /** The listed members that an element, which is not listed, could become equal to. */
  partners(element: Term): Term[] {
    const candidates = this.isGround(element) ? this.nonGround : this.elements;
    return candidates.filter((other) => mayUnify(element, other, this.forms));
  }

  /** Whether the element is a member, or `undefined` if that may depend on the variables. */
  has(element: Term): boolean | undefined {
    if (this.lists(element)) return true;
    return this.isClosed && this.partners(element).length === 0 ? false : undefined;
  }

  private isGround(term: Term): boolean {
    return this.forms.isGround(this.forms.idOf(term));
  }
}
