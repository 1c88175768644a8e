import { CONS, deref, NIL, Struct, type Term } from '../../../lang/terms/terms.js';
import { type Binary, BINARY, CONSTANTS, isNumeric, type Numeric, UNARY } from './functions.js';
import { indicator, typeError } from '../runtime/errors.js';
import { isCyclic } from '../../../lang/terms/traverse.js';

const MAX_DEPTH = 500;

export function evaluate(expression: Term, depth = 0): Numeric {
  const node = deref(expression);
  if (isNumeric(node)) return node;
  if (typeof node === 'string') {
    const constant = CONSTANTS.get(node);
    if (constant === undefined) throw typeError('evaluable', indicator(node, 0));
    return constant();
  }
  if (!(node instanceof Struct)) throw typeError('evaluable', node);
  if (depth > MAX_DEPTH) return evaluateDeep(node);
  const operation = operationOf(node);
  const x = evaluate(node.args[0], depth + 1);
  return operation(x, operandCount(node) === 2 ? evaluate(node.args[1], depth + 1) : x);
}

/** Evaluates `name(left, right)` without that term being built. */
export function applyBinary(name: string, left: Term, right: Term): Numeric {
  const operation = BINARY.get(name);
  return operation === undefined
    ? evaluate(new Struct(name, [left, right]))
    : operation(evaluate(left), evaluate(right));
}

/** `[X]` is X, which is how `"a"` comes to be 97. */
function operandCount({ name, args }: Struct): number {
  return name === CONS && args.length === 2 && deref(args[1]) === NIL ? 1 : args.length;
}

function operationOf(node: Struct): Binary {
  const count = operandCount(node);
  const operation =
    count === 2 ? BINARY.get(node.name) : count === 1 ? UNARY.get(node.args.length === 2 ? '+' : node.name) : undefined;
  if (operation === undefined) throw typeError('evaluable', indicator(node.name, node.args.length));
  return operation;
}

function evaluateDeep(expression: Struct): Numeric {
  if (isCyclic(expression)) throw typeError('acyclic_term', expression);
  const prefixOrder: Term[] = [];
  for (const pending: Term[] = [expression]; pending.length > 0;) {
    const node = deref(pending.pop() as Term);
    prefixOrder.push(node);
    if (node instanceof Struct) pending.push(...node.args.slice(0, Math.min(operandCount(node), 2)));
  }
  const values: Numeric[] = [];
  for (const node of prefixOrder.reverse()) {
    if (!(node instanceof Struct)) {
      values.push(evaluate(node));
      continue;
    }
    const operation = operationOf(node);
    const y = values.pop() as Numeric;
    values.push(operation(operandCount(node) === 2 ? (values.pop() as Numeric) : y, y));
  }
  return values[0];
}
