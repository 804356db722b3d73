// The form of a Codable type's data, as far as its source shows it for certain.
import type { Member } from '../reading/members.js';
import type { Named } from '../rule.js';
import type { Written } from './values.js';

export interface Key {
  readonly text: string;
  /** The keys of the containers around it. Undefined where they are not known. */
  readonly parents: readonly string[] | undefined;
}

export interface Field {
  /** Undefined for a key that belongs to no property, such as a version number. */
  readonly property: Named | undefined;
  /** For a reader, each of its fallbacks too. */
  readonly keys: readonly Key[];
  /** Undefined where it is not known, or where a reader tries more than one. */
  readonly type: Written | undefined;
  /** A writer leaves the key out for nil; a reader does without it. Undefined where it is not known. */
  readonly mayBeAbsent: boolean | undefined;
  /** The value that a writer leaves out, or that a reader takes for a missing key. */
  readonly whenAbsent?: string | undefined;
  /** It has no key. The keys of its type stand in this object. */
  readonly isFlat?: boolean;
  /** The flat field whose type it belongs to. */
  readonly broughtBy?: Field;
}

export interface Fields {
  readonly fields: readonly Field[];
  /** There are no others. */
  readonly isComplete: boolean;
}

export interface Case extends Fields {
  readonly declared: Named | undefined;
  /** Its raw value, key or tag. */
  readonly tag: string;
}

export interface UntaggedCase {
  readonly name: string;
  readonly declared: Named | undefined;
  /** Undefined where it is coded as null. */
  readonly type: Written | undefined;
}

/** The case that says `other`. */
export interface OtherCase {
  readonly declared: Named;
  /** It keeps the unknown tag, and writes it back. */
  readonly holdsTag: boolean;
}

export type Form = { readonly member: Member | undefined } & (
  | ({
      readonly is: 'object';
      /** The key of a superclass's data, or empty where it has none. Undefined where that is not known. */
      readonly superKey?: string | undefined;
    } & Fields)
  /** An enum: as its raw value, as the compiler's `{"case": {…}}`, or with its case's name under one key. */
  | {
      readonly is: 'raw';
      readonly rawType: string;
      readonly cases: readonly Case[];
      readonly other?: OtherCase | undefined;
    }
  | { readonly is: 'keyed'; readonly cases: readonly Case[]; readonly other?: undefined }
  | {
      readonly is: 'tagged';
      readonly tagKey: string | undefined;
      readonly cases: readonly Case[];
      readonly takesAnyTag: boolean;
      readonly other: OtherCase | undefined;
    }
  /** A `transparent` type. */
  | { readonly is: 'value'; readonly property: Named; readonly type: Written }
  | { readonly is: 'untagged'; readonly cases: readonly UntaggedCase[] }
  | { readonly is: 'unknown' }
);

export const UNKNOWN_FORM: Form = { is: 'unknown', member: undefined };

export const isSamePlace = (a: Key, b: Key) =>
  a.text === b.text && (!a.parents || !b.parents || a.parents.join('\n') === b.parents.join('\n'));
