export { argumentsOf, goalTerm, isConnective } from '../database/goals.js';
export { call, callFrame, callNamed, cutFrame } from '../solver/solve.js';
