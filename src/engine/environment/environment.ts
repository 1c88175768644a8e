import { type Host, host as unrestrictedHost } from '../../host/index.js';

/** What one program keeps beside its clauses, and how it reaches the system. */
export class Environment {
  /** Grows at every change to the records, the global values and the flags, any of which can change a goal's answers. */
  changes = 0;

  constructor(readonly host: Host = unrestrictedHost) {}
}
