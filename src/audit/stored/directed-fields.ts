// What a property's directive adds to the keys that its generated code shows.
import { within } from '../../model/resolver.js';
import type { Member } from '../reading/members.js';
import type { StoredProperty } from '../reading/subject.js';
import { conversionOf } from './conversions.js';
import type { Field } from './form.js';
import type { Written } from './values.js';

/** Undefined where `with` or a wrapper decides what the data is. */
export function directedType(property: StoredProperty, does: Member['does'], takesNull: boolean): Written | undefined {
  const { type, directive, wrapper, holder } = property;
  if (!type || wrapper || directive.with !== undefined) return undefined;
  return {
    text: takesNull && !type.optional ? `${type.text}?` : type.text,
    site: within(holder),
    conversion: conversionOf(directive, does === 'read' ? 'read' : 'write'),
  };
}

/** What a missing key stands for, where that is a plain literal or the name of a case. */
function valueOfMissingKey({ directive, initial, type }: StoredProperty): string | undefined {
  if (directive.omit === 'empty') return 'empty';
  const value = directive.fallback ?? initial ?? (type?.optional ? 'nil' : '');
  if (/^(?:""|\[\s*:?\s*\])$/.test(value)) return 'empty';
  if (/^-?[\d_.]+$/.test(value)) return String(Number(value.replaceAll('_', '')));
  if (/^(?:true|false|nil|"[^"\\]*"|\[[^()]+\])$/.test(value)) return value.replace(/,\s*/g, ', ');
  return /^(?:\p{Lu}[\w.]*)?(\.\p{Ll}\w*)$/u.exec(value)?.[1];
}

export function directedRead(property: StoredProperty, field: Field): Field {
  const { unit } = property.directive;
  // Only the `zcode` style reads a date with a unit as a `Date`.
  const isConverted = field.type?.text.includes('CodedAs.') === true || (unit && !field.type?.text.includes('Date'));
  const type = isConverted ? directedType(property, 'read', field.mayBeAbsent !== false) : field.type;
  return { ...field, type, whenAbsent: valueOfMissingKey(property) };
}

/** `isDirect` where the code writes the property itself, and not something that it makes of it. */
export function directedWrite(property: StoredProperty, field: Field, isDirect: boolean): Field {
  const { omit, unit, date, null: writesNull, with: coder } = property.directive;
  const isConverted = !isDirect && (unit ?? date ?? coder) !== undefined;
  if (!isConverted && !omit) return field;
  const leavesNilOut = property.type?.optional === true && !writesNull;
  return {
    ...field,
    type: directedType(property, 'write', false),
    mayBeAbsent: omit !== undefined || leavesNilOut,
    whenAbsent: omit && valueOfMissingKey(property),
  };
}
