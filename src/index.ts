export { FlycodeError } from './errors.js';
