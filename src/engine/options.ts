const flag = (help: string) => ({ value: true as boolean, help });
const number = (value: number, low: number, high: number, help: string) => ({ value, low, high, help });

/**
 * Every setting that was chosen by measurement. None can make an answer wrong, and property tests vary them within
 * their ranges. A flag switches a technique on; `npm run bench -- ablation` shows what each is worth.
 */
export const OPTIONS = {
  // The search
  resume: flag('add lemmas where the search stands, and do not restart it'),
  variablesPerLemma: number(16, 0, 1000, 'restart anyway for a batch of one lemma in so many variables'),
  inlining: flag('write short shared disjunctions out in assertions'),
  inlinedCases: number(8, 2, 1000, 'most cases of such a disjunction'),
  keepRelevancy: flag('keep the relevancy of the levels that were not backtracked'),
  scratchSlack: number(128, 0, 10_000, 'variables by which the terms of assumptions may outgrow the problem'),
  commonEquations: flag('assert the equations that every case of a disjunction implies'),
  sharedWitnesses: flag('let the cases of a wide disjunction share their witnesses'),
  sharingCases: number(6, 1, 100, 'fewest cases that must say that sets differ'),
  sharingFacts: number(4, 1, 100, 'most disjunctions in one batch of assertions that get such witnesses'),
  witnessesPerCase: number(3, 1, 10, 'most of them in one case, for each sort'),
  pairwiseDistinct: number(6, 2, 100, 'most arguments of a false distinct for which every pair gets an atom'),

  // Pigeonholes
  fewestPigeons: number(5, 2, 100, 'fewest terms for which counting beats case splits'),
  mostPigeons: number(128, 2, 1000, 'most values in an interval whose terms are matched with them'),
  listingPigeonhole: flag('match the members of listings with the listed elements'),
  matchingSteps: number(200_000, 0, 1e7, 'steps of that matching that are free'),
  matchingStepsPerBatch: number(8, 0, 1000, 'further steps that each batch of propagation pays for'),
  intervalPigeonhole: flag('match bounded integers with the values in their intervals'),
  intervalPeriod: number(4, 1, 100, 'rounds with clashing values before each such matching'),
  smallSort: number(64, 1, 256, 'most values of a sort whose terms get a case for each'),
  pigeonholesFirst: number(4, 0, 100, 'pigeonhole lemmas that are tried on a small sort before any case'),

  // Places
  smallTerm: number(12, 0, 100, 'most operators and leaves of a set whose memberships are expanded at once'),
  wideGate: number(8, 2, 100, 'most arguments of an operator that is expanded whole'),
  eagerExpansion: number(20_000, 0, 1e6, 'terms that the new witnesses of one round are expanded through'),
  leibniz: flag('give the search clauses that substitute equals in memberships'),
  leibnizPartners: number(6, 1, 100, 'longest list of atoms that is searched for such clauses'),
  summaries: flag('report a long failure of a place as one clause'),
  shortFailure: number(10, 0, 100, 'most constraints of a failure that are handed over step by step'),
  shortSummary: number(2, 0, 10, 'most literals of a summary that is as good as the steps'),
  longSummaries: number(2, 0, 10, 'longer summaries that one point may get'),
  repairsPerRound: number(500, 0, 10_000, 'constraints that any round may hand over'),
  widerRepairs: flag('give a point that keeps failing ever more constraints'),
  roundsPerExpansion: number(3, 1, 100, 'rounds that cost as much as expanding every term at one point'),
  closureAtoms: flag('forbid every membership cycle through one set, by atoms for its transitive closure'),
  longCycle: number(5, 1, 100, 'shortest cycle that is worth those atoms'),
  extremes: flag('say that sets on common cycles have a lowest and a highest'),
  extremesPeriod: number(4, 1, 100, 'rounds with cycles before each such lemma'),

  // Counting
  shortUpdate: number(4, 0, 16, 'most members that a set may add or remove for its size to be derived'),
  localSizeLaws: flag('after a failure, state what each operator says of sizes'),
  countedListings: flag('look for laws that treat a long listing as a set with a size'),
  roundings: number(8, 1, 100, 'wrong roundings of region sizes before arithmetic is asked'),
  pivotsPerRow: number(3, 1, 100, 'pivots for each counted set that count as stalling'),
  pricingAttempts: number(3, 1, 10, 'searches for one place, each from the preferred phases'),
  placeGraph: flag('price places by a decision diagram once the search for them is slow'),
  firstGraphSteps: number(30_000, 1, 1e7, 'steps of the first try at that diagram'),
  stepsPerConflict: number(500, 1, 10_000, 'such steps that take as long as a conflict of the search'),
  stepsPerConstraint: number(8, 1, 1000, 'such steps that take as long as one constraint in a search'),
  explainingConflicts: number(100, 0, 10_000, 'conflicts spent on finding the constraints behind a law'),

  // Arithmetic
  freePivots: number(100, 0, 10_000, "pivots beyond one for each variable before Bland's rule"),
  cellsPerChange: number(32, 1, 1000, 'cells of a row for each change of a bound that it waits for to propagate'),
  sumOpenings: number(3, 0, 100, 'uses of a long sum before it gets a variable'),
  indicatorOrder: flag('order the indicators of a conjunction and of its parts'),
  indicatorNeighbours: number(8, 1, 100, 'indicators that a new one is compared with, for each part'),
  spreadingPasses: number(3, 0, 10, 'passes that move equal values apart before the search is asked'),
  spreadingTries: number(8, 1, 100, 'subterms of a sum, and cells of a row, that are tried for moving it'),
  branchNodes: number(200, 1, 10_000, 'nodes of branch and bound inside the simplex'),
  branchDepth: number(24, 0, 1000, 'its depth'),
  cutsPerRound: number(2, 0, 10, 'Gomory cuts in one round'),
  cutCoefficient: number(1000, 1, 1e6, 'greatest coefficient of a cut'),
  latticeTerms: number(200, 1, 10_000, 'terms of a component for each round between its lattice steps'),
  partialSums: flag('make atoms of the partial sums that recur in conflicts'),
  quietConflicts: number(50, 0, 1000, 'conflicts before any is looked at for partial sums'),
  partialSumBounds: number(6, 2, 100, 'fewest bounds of a conflict that is looked at'),
  partialSumTerms: number(3, 1, 10, 'most terms of a partial sum'),
  partialSumMeetings: number(4, 1, 100, 'how often it must be met'),

  // Quantifiers
  firstLevel: number(2, 1, 10, 'greatest cost of a match at the start of a check'),
  idleRounds: number(8, 2, 100, 'rounds without a match that the other theories get before that cost rises'),
  shareCost: number(0.75, 0.25, 2, "further cost of a match, times the square root of its quantifier's instances"),
  reserveCost: number(3, 1, 10, 'further cost of a match of a reserve trigger'),
  matchesPerRound: number(500, 50, 10_000, 'most instances by matching in one round'),
  modelHeadStart: number(4e6, 4e6, 1e7, 'steps that the search for a model of a few formulas gets at once'),
  stepsPerModelStep: number(4, 1, 10, 'steps of other work for each further one'),

  // Rules that may ask for new terms without end. Lowering these can turn an answer into `unknown`.
  effort: number(80_000, 80_000, 1e6, 'the effort of any check'),
  effortPerTerm: number(100, 100, 1000, 'further effort for each relevant term of the input'),
  atomsPerTerm: number(8, 8, 100, 'new atoms that slow a round as much as one relevant term'),
  patience: number(5, 1, 100, 'rounds before new elements are first tried to be older ones'),
  reusedElements: number(16, 1, 100, 'how many older ones'),
  reuseWitnesses: flag('on families of sets, try each witness to be an older point'),
  lateGeneration: number(2, 2, 10, 'first generation of elements that may be one of an endless line'),
  instancesPerRound: number(5000, 100, 1e5, 'instances in one round'),
};

export type Options = { readonly [Name in keyof typeof OPTIONS]: (typeof OPTIONS)[Name]['value'] };

const defaults = Object.entries(OPTIONS).map(([name, { value }]) => [name, value]);

export const DEFAULT_OPTIONS = Object.fromEntries(defaults) as Options;
