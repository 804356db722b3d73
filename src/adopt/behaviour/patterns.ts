// Whether a value matches a pattern.
import type { Pattern, Span } from '../../swift/body/syntax.js';
import { NOT_UNDERSTOOD, stop } from '../group.js';
import { rawValueNamed } from './enums.js';
import { areEqual, isNil } from './evaluate.js';
import { enumCases, typeNamed } from './types.js';
import { constant, type Run, type Value } from './values.js';

const WILDCARD: Pattern = { form: 'wildcard' };
const LITERAL = /^(?:"[^"\\]*"|-?\d+|nil|true|false)$/;

function matchesText(run: Run, { text, variables }: Pattern & { form: 'text' }, value: Value, at: Span): boolean {
  const variable = /^(?:let )?(\w+)\?$/.exec(text)?.[1];
  if (variable && variables.includes(variable))
    return !isNil(value, at) && matches(run, { form: 'variable', name: variable }, value, at);
  const name = /^\.(\w+)\?$/.exec(text)?.[1];
  if (name && value.is === 'case') return value.name === name;
  if (name && value.is === 'nil') return false;
  const [, typeText = '', caseName = ''] = /^([\w.]+)\.(\w+)\.rawValue$/.exec(text) ?? [];
  const code = LITERAL.test(text) ? text : rawValueNamed(run, typeText, caseName);
  return code === undefined ? stop(at, NOT_UNDERSTOOD) : areEqual(run, value, constant(code), at);
}

/** Whether `.none` or `.some` is a case of `Optional`. It is not known whether a value other than `self` is one. */
function isOptionalsCase({ subject }: Run, name: string, value: Value, at: Span): boolean {
  if (!/^(?:none|some)$/.test(name) || (value.is === 'case' && value.isSelf)) return false;
  const type = value.is === 'case' ? typeNamed(subject, value.type) : undefined;
  const isAmbiguous = type !== undefined && enumCases(subject, type).some((each) => each.name === name);
  return isAmbiguous ? stop(at, NOT_UNDERSTOOD) : true;
}

/** Declares the pattern's variables where it matches. */
export function matches(run: Run, pattern: Pattern, value: Value, at: Span): boolean {
  if (pattern.form === 'wildcard') return true;
  if (pattern.form === 'variable') {
    run.locals.set(pattern.name, value);
    return true;
  }
  if (pattern.form === 'text') return matchesText(run, pattern, value, at);
  const { name = '', values } = pattern;
  if (name === 'rawValue') return matchesText(run, { form: 'text', text: pattern.head, variables: [] }, value, at);
  if (isOptionalsCase(run, name, value, at)) {
    if (name === 'none') return isNil(value, at);
    return !isNil(value, at) && matches(run, values[0]?.pattern ?? WILDCARD, value, at);
  }
  if (value.is === 'nil' && name) return false;
  if (value.is !== 'case' || !name) return stop(at, NOT_UNDERSTOOD);
  if (value.name !== name) return false;
  if (values.length > 0 && values.length !== value.values.length) stop(at, NOT_UNDERSTOOD);
  return value.values.every((each, index) => matches(run, values[index]?.pattern ?? WILDCARD, each, at));
}
