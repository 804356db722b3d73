// What a rule is, and what it finds.
import { locator } from '../swift/lines.js';
import { type Located, perFile, type SourceFile } from '../model/source-file.js';
import type { Member, Placed } from './reading/members.js';
import type { Subject } from './reading/subject.js';

export type Severity = 'error' | 'warning';

export interface Place {
  readonly file: SourceFile;
  readonly offset: number;
}

/** A stored property, or the case of an enum. */
export interface Named extends Placed, Place {
  readonly name: string;
  readonly holder: Located;
}

export interface Fault {
  readonly property: Named;
  /** It has only a name where the compiler writes it. */
  readonly member: { readonly name: string } | Member;
  /** A second member that has a part in it, above which it can be allowed too. */
  readonly alsoIn?: Member;
  /** The line to mend. */
  readonly at: Place;
  readonly message: string;
  /** The evidence, and then the remedy. */
  readonly details: readonly string[];
  /** Too doubtful to report. It only shows that the base of a change had it already. */
  readonly isDoubtful?: boolean;
  /** Set for an omission: whether something shows that the property is left out on purpose. */
  readonly isMeant?: boolean;
  /** Only other omissions can make it doubtful. They do not where one change brings them all to a complete member. */
  readonly isOneOfSeveral?: boolean;
  /** The opposite coder has the property. A change that brings this about is reported, though the omission is old. */
  readonly isOneSided?: boolean;
  /** It holds for most properties of the type, and has one cure. One more such property is no new fault. */
  readonly isOfWholeType?: boolean;
}

export interface Rule {
  readonly name: string;
  readonly severity: Severity;
  readonly summary: string;
}

/** A rule that needs only one version of a type. */
export interface TypeRule extends Rule {
  find(subject: Subject): Fault[];
}

export const placeOf = ({ file, declaration }: Placed): Place => ({ file, offset: declaration.signatureStart });

const locatorOf = perFile(({ text }) => locator(text));
export const positionOf = ({ file, offset }: Place) => locatorOf(file)(offset);

/** Such as `Settings.swift:31`. */
export const shownPlace = ({ file, offset }: Place) =>
  `${file.path.slice(file.path.lastIndexOf('/') + 1)}:${positionOf({ file, offset }).line}`;

export const handWritten = ({ members }: Subject, ...roles: string[]) =>
  members.filter(({ does, isGenerated }) => !isGenerated && roles.includes(does));
