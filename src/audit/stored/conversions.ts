// What `date`, `sec`, `msec`, `lenient` and `lossy` change about the values that a type can read.
import type { PropertyDirective } from '../../model/property-directive.js';
import { type Conversion, losesValuesOf, scalarKind, type Value } from './values.js';

const ISO_8601 = "yyyy-MM-dd'T'HH:mm:ssZ";

/** A `lenient` or `lossy` value is written as any other. */
export function conversionOf(says: PropertyDirective, does: 'read' | 'write'): Conversion | undefined {
  const { unit, date } = says;
  if (unit) return { is: 'date', as: 'number', format: unit };
  if (date === 'iso8601') return { is: 'date', as: 'text', format: date };
  if (date) return { is: 'date', as: 'text', format: date.format };
  if (does === 'write') return undefined;
  return says.lenient ? { is: 'lenient' } : says.lossy ? { is: 'lossy' } : undefined;
}

/** As the directive has it. */
export function shownConversion(conversion: Conversion): string {
  if (conversion.is !== 'date') return conversion.is;
  const { as, format } = conversion;
  return as === 'number' ? format : format === 'iso8601' ? `date ${format}` : `date "${format}"`;
}

export function converted(value: Value, conversion: Conversion | undefined): Value {
  if (!conversion || value.is === 'unknown') return value;
  if (value.is === 'optional') return { ...value, of: converted(value.of, conversion) };
  if (conversion.is === 'date') return conversion;
  if (conversion.is === 'lenient') return value.is === 'foreign' ? { ...value, isLenient: true } : value;
  // To drop a nil loses no value.
  const isCollection = value.is === 'list' || value.is === 'dictionary';
  return isCollection ? { ...value, of: { is: 'optional', of: value.of } } : value;
}

type Scalar = Extract<Value, { is: 'foreign' | 'date' }>;

export const isScalar = (value: Value): value is Scalar => value.is === 'foreign' || value.is === 'date';

/** A formatter reads a field of any width, and any spelling of a time zone. */
const fieldsOf = (format: string) =>
  (format === 'iso8601' ? ISO_8601 : format)
    .replaceAll("'Z'", 'Z')
    .replaceAll("'", '')
    .replace(/[xX]/g, 'Z')
    .replace(/[Yu]/g, 'y')
    .replace(/(\p{L})\1+/gu, '$1');

function readsFormat(reader: string, writer: string): boolean {
  const written = fieldsOf(writer);
  return fieldsOf(reader) === (reader === 'iso8601' ? written.replace('.S', '') : written);
}

/** Whether a reader is known to refuse a value of the writer's, or to take it for another. */
export function refusesScalar(was: Scalar, is: Scalar): boolean {
  if (was.is === 'date' && is.is === 'date')
    return was.as === 'text' && is.as === 'text' ? !readsFormat(is.format, was.format) : was.format !== is.format;
  if (was.is === 'date' && is.is === 'foreign') {
    const name = was.as === 'text' ? 'String' : 'Int';
    return is.name === 'Date' || refusesScalar({ is: 'foreign', name }, is);
  }
  if (was.is === 'date') return false;
  const written = scalarKind(was.name);
  // Whoever names a format, or says `lenient`, knows what the old text or numbers look like.
  if (is.is === 'date') return was.name === 'Date' || (written !== undefined && written !== is.as);
  if (!is.isLenient) return was.isLenient === true || losesValuesOf(is.name, was.name);
  const read = scalarKind(is.name);
  return written === read ? losesValuesOf(is.name, was.name) : written === 'bool';
}
