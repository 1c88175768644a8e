import type { Term } from '../../../lang/terms/terms.js';
import { type Files, type Host, host as unrestrictedHost, resolve } from '../../host/index.js';
import { FLAGS } from './flags.js';

/** What one program keeps beside its clauses and its streams, and how it reaches the system. */
export class Environment {
  /** Grows at every change to the records, the global values and the flags, any of which can change a goal's answers. */
  changes = 0;
  readonly flags = new Map([...FLAGS].map(([name, [value]]) => [name, value]));
  /** The blackboard, and the values of `nb_setval/2` and `b_setval/2`. */
  readonly globals = new Map<string, Term>();
  /** The table of `char_conversion/2`. */
  readonly conversions = new Map<string, string>();
  /** When `statistics/2` last read each clock. */
  readonly clockReadings = new Map<string, number>();
  /** What the program has set or removed. The process's own variables never change. */
  readonly ownVariables = new Map<string, string | undefined>();
  /** Set by `working_directory/2`. The process's own working folder never changes. */
  workingFolder: string | undefined;

  constructor(readonly host: Host = unrestrictedHost) {}

  get files(): Files {
    return this.host.files;
  }

  /** An environment variable. */
  variable(name: string): string | undefined {
    if (this.ownVariables.has(name)) return this.ownVariables.get(name);
    const variables = this.host.variables();
    return Object.hasOwn(variables, name) ? variables[name] : undefined;
  }

  /** As in SICStus, a name may start with `~` for the home folder, or with `$NAME` for a variable that is set. */
  expandName(name: string): string {
    return name.replace(/^(?:~|\$(\w+)|\$\{(\w+)\})(?=\/|$)/, (written, bare?: string, braced?: string) => {
      return this.variable(bare ?? braced ?? 'HOME') ?? written;
    });
  }

  /** The path to give the host for a name that the program uses. */
  pathOf(name: string): string {
    const expanded = this.expandName(name);
    return this.workingFolder === undefined ? expanded : resolve(this.workingFolder, expanded);
  }
}
