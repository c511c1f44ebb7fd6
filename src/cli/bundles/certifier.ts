// What --proof, --check-proofs and get-proof load.
import { Certifier } from '../../proof/certifier.js';
import type { TermStore } from '../../term/term-store.js';

export const newCertifier = (store: TermStore): Certifier => new Certifier(store);
