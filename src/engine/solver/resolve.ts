export { resolve } from '../interpreter/interpreter.js';
