import { type Block, join, lines, type Part, text } from '../code.js';
import { PROPERTY_MARKS } from '../syntax/marks.js';
import type { Property } from '../syntax/parse.js';
import { declaredName, gap, numbered, type Site } from './expander.js';

const C_WORD = 'unsigned|signed|short|long|int|char|float|double|bool|const';
const SCALAR = new RegExp(
  `^(?:${C_WORD}|BOOL|SEL|NSU?Integer|NSTimeInterval|NSRange|CG(?:Float|Point|Size|Rect)|UIEdgeInsets|u?int\\d+_t)\\b`,
);
const ENDS_WITH_NAME = new RegExp(
  `(?<!struct|enum|__kindof)[ *>](?!(?:${C_WORD}|_N\\w+)$)[\\p{L}_][\\p{L}\\d_]*$`,
  'u',
);

export function objcProperty(property: Property, site: Site): Block {
  const type = numbered(site, property.type?.text ?? '');
  // The compiler rejects `strong` on anything but an object.
  const marks = property.effectiveMarks || (SCALAR.test(type) && !type.includes('(^') ? 'a' : 's');
  const attributes = Array.from(marks, (mark) =>
    mark === 'g' ? text`getter=${gap(site, 'getterName')}` : (PROPERTY_MARKS.objc.words[mark] ?? ''),
  );
  return lines(text`@property (${join(['nonatomic', ...attributes], ', ')}) ${declarator(type, property, site)}`);
}

function declarator(type: string, property: Property, site: Site): Part[] {
  if (type.endsWith(';')) return [type];
  if (!property.name && (ENDS_WITH_NAME.test(type) || /\(\^\w/.test(type))) return [`${type};`];
  const name = declaredName(site, property.name);
  const end = property.name ? ';' : '';
  const caret = type.indexOf('(^)');
  if (caret >= 0) return text`${type.slice(0, caret + 2)}${name}${type.slice(caret + 2)}${end}`;
  return text`${type || gap(site, 'type')}${type.endsWith('*') ? '' : ' '}${name}${end}`;
}
