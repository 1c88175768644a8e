/** A text and the name under which messages cite it. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** A place in a source. Lines and columns count from 1. */
export interface Location {
  readonly source: Source;
  readonly line: number;
  readonly column: number;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly location?: Location;
}

/** `file:line:column` */
export function formatLocation({ source, line, column }: Location): string {
  return `${source.name}:${line}:${column}`;
}

/** The one family of errors that reach a user. It holds every fault that the run found. */
export class GrmError extends Error {
  declare readonly diagnostics: readonly Diagnostic[];

  constructor(problem: string | readonly Diagnostic[], location?: Location) {
    const diagnostics: readonly Diagnostic[] =
      typeof problem === 'string' ? [{ severity: 'error', message: problem, location }] : problem;
    super(diagnostics.map((d) => (d.location ? `${formatLocation(d.location)}: ${d.message}` : d.message)).join('\n'));
    this.name = 'GrmError';
    // A location holds the whole text of its source, which should not be printed whenever the error is.
    Object.defineProperty(this, 'diagnostics', { value: diagnostics, writable: true, configurable: true });
  }

  toJSON(): object {
    return { ...this, diagnostics: this.diagnostics };
  }
}

/** Work was refused because it passed a limit. */
export class LimitError extends GrmError {
  constructor(
    readonly limit: string,
    message: string,
    location?: Location,
  ) {
    super(message, location);
    this.name = 'LimitError';
  }
}

/** The user stopped the work. No Prolog `catch/3` sees this. */
export class Interrupted extends GrmError {
  constructor() {
    super('interrupted');
    this.name = 'Interrupted';
  }
}

/** Whether the error is a fault in the user's text or program, which work can go on after. */
export function isFault(error: unknown): error is GrmError {
  return error instanceof GrmError && !(error instanceof LimitError || error instanceof Interrupted);
}
