import type { Diagnostic, Location } from '../../../lang/diagnostics/errors.js';
import type { Clause } from '../../../lang/syntax/reader.js';
import { locationAt } from '../../../lang/diagnostics/locations.js';
import { deref, Struct, type Term } from '../../../lang/terms/terms.js';

export function finding(message: string, location: Location | undefined): Diagnostic {
  return { severity: 'warning', message, location };
}

/** Where a name first stands as a whole token in a clause, outside its comments. `after` is a pattern for what must follow it. */
export function locateName({ location, start, end }: Clause, name: string, after = ''): Location {
  const text = location.source.text
    .slice(start, end)
    .replace(/%.*|\/\*[^]*?\*\/|'[^'\n]*'/g, (part) => (part === `'${name}'` ? part : ' '.repeat(part.length)));
  const at = text.search(
    new RegExp(`(?<![\\p{L}\\p{N}_])${name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}(?![\\p{L}\\p{N}_])${after}`, 'u'),
  );
  return at < 0 ? location : locationAt(location.source, start + at);
}

export function locateTerm(clause: Clause, term: Term, name?: string): Location {
  const value = deref(term);
  return (
    (value instanceof Struct ? clause.locate(value) : undefined) ??
    (name === undefined ? clause.location : locateName(clause, name))
  );
}
