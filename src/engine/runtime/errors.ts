import { GrmError, LimitError } from '../../../lang/diagnostics/errors.js';
import { deref, isStruct, struct, type Struct, type Term, Var } from '../../../lang/terms/terms.js';
import { machine } from './machine.js';

/** A Prolog exception in flight. It is no `Error`, because a stack trace would only slow it down. */
export class Ball {
  constructor(readonly term: Term) {}
}

/** A ball that no `catch/3` caught. */
export class PrologError extends GrmError {
  constructor(
    readonly ball: Term,
    message: string,
  ) {
    super(message);
    this.name = 'PrologError';
  }
}

export function isInstantiationError({ ball }: PrologError): boolean {
  return isStruct(ball, 'error', 2) && deref(ball.args[0]) === 'instantiation_error';
}

/** A resource error that no `catch/3` caught. */
export class ResourceError extends LimitError {
  constructor(
    readonly ball: Term,
    message: string,
  ) {
    super('memory', message);
  }
}

/** The program called `halt`. */
export class Halt extends Error {
  constructor(readonly code: number) {
    super(`halt(${code})`);
    this.name = 'Halt';
  }
}

export function indicator(name: string, arity: number): Struct {
  return struct('/', name, arity);
}

/** `error(Formal, Context)`, where the context is the built-in that is running unless another is given. */
export function standardError(formal: Term, context?: Term): Ball {
  const { culprit } = machine;
  return new Ball(struct('error', formal, context ?? (culprit ? indicator(culprit.name, culprit.arity) : new Var())));
}

export function instantiationError(): Ball {
  return standardError('instantiation_error');
}

/** For a culprit that is unbound, this is the instantiation error. */
export function typeError(type: string, culprit: Term): Ball {
  return culprit instanceof Var ? instantiationError() : standardError(struct('type_error', type, culprit));
}

export function domainError(domain: string, culprit: Term): Ball {
  return culprit instanceof Var ? instantiationError() : standardError(struct('domain_error', domain, culprit));
}

export function existenceError(kind: string, culprit: Term, context?: Term): Ball {
  return standardError(struct('existence_error', kind, culprit), context);
}

export function permissionError(action: string, kind: string, culprit: Term): Ball {
  return standardError(struct('permission_error', action, kind, culprit));
}

export function representationError(limit: string): Ball {
  return standardError(struct('representation_error', limit));
}

export function evaluationError(fault: string): Ball {
  return standardError(struct('evaluation_error', fault));
}

export function resourceError(resource: string, context?: Term): Ball {
  return standardError(struct('resource_error', resource), context);
}

export function syntaxError(message: string): Ball {
  return standardError(struct('syntax_error', message));
}
