export { parseExpression, type Expression } from './expression.js';
