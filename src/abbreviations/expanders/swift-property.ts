import { type Block, enclose, lines, type Part, stack, text, verbatim } from '../code.js';
import { MODIFIER_MARKS, wordsFor } from '../syntax/marks.js';
import type { Property } from '../syntax/parse.js';
import { body, declaredName, gap, numbered, type Site } from './expander.js';

const LITERAL_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^-?(?:\d[\d_]*|0[xob][\da-fA-F_]+)$/, 'Int'],
  [/^-?\d[\d_]*(?:\.[\d_]+)?(?:[eE][-+]?\d+)?$/, 'Double'],
  [/^#*"(?:[^"\\]|\\.)*"#*$/, 'String'],
  [/^(?:true|false)$/, 'Bool'],
];

const isLazy = (marks: string) => marks.includes('l') && marks.includes('v');
const isOptional = (type: string) => /[?!]$/.test(type);

/** Whether the property's value is a closure, into which `>` can put statements. */
export function hasBlock({ effectiveMarks: marks, value }: Property): boolean {
  return /[bF]/.test(marks) || (isLazy(marks) && !value);
}

export function keywordFor(marks: string): 'lazy var' | 'var' | 'let' {
  // A static property is lazy already, and Swift rejects the word there.
  if (isLazy(marks) && !marks.includes('s')) return 'lazy var';
  return marks.includes('v') || (marks.includes('w') && !marks.includes('l')) ? 'var' : 'let';
}

export function swiftProperty(property: Property, site: Site): Block {
  const block = declaration(property, site);
  const directive = numbered(site, property.directive?.text.trim().replace(/(?<!\s)\s*[\r\n]\s*/g, ' ') ?? '');
  if (directive === '') return block;
  const [first] = block;
  if (first && block.length === 1) return lines(text`${first.parts} //! ${directive}`);
  return [...lines(`//! ${directive}`), ...block];
}

function declaration(property: Property, site: Site): Block {
  const marks = property.effectiveMarks;
  const type = property.type && numbered(site, property.type.text);
  const value = property.value?.text.trim();
  const words = [...wordsFor(marks, MODIFIER_MARKS), keywordFor(marks)].join(' ');
  const untyped = text`${words} ${declaredName(site, property.name)}`;
  const typed = text`${untyped}: ${type ?? gap(site, 'type')}`;

  if (hasBlock(property) && !marks.includes('F')) {
    const statements = value ? stack([...site.children, verbatim(value)]) : body(site);
    return enclose(text`${typed} = {`, statements, '}()');
  }
  if (value === undefined && !marks.includes('F')) return lines(typed);

  const initial = value ? value : emptyValue(type, site);
  const isHidden = typeof initial !== 'string' || (site.inModel && marks.includes('F'));
  const keepsType = type !== undefined && (isHidden || needsType(type, initial, site));
  const assigned = text`${keepsType ? typed : untyped} = ${initial}`;
  return marks.includes('F') ? enclose(text`${assigned}.then {`, body(site), '}') : lines(assigned);
}

function emptyValue(type: string | undefined, site: Site): Part {
  const canBeCalled = type !== undefined && !/^[(@]|^(?:any|some) /.test(type);
  return canBeCalled ? `${type.replace(/[?!]+$/, '')}()` : gap(site, 'value');
}

/** Whether Swift would infer no type from the value, or another one than the user asked for. */
function needsType(type: string, value: string, site: Site): boolean {
  if (isOptional(type) || /^(?:nil$|\.|\{|\[\s*:?\s*\]$)/.test(value)) return true;
  const literal = LITERAL_TYPES.find(([pattern]) => pattern.test(value));
  if (literal) return literal[1] !== type;
  if (value.startsWith(`${type}(`)) return false;
  // The generators have no type checker, so in a model the type stays unless the value shows it.
  return site.inModel || (value.startsWith('[') && !type.startsWith('['));
}
