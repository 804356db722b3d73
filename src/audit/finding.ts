// From what the rules find to what is reported.
import type { Finding } from '../finding.js';
import type { SourceFile } from '../model/source-file.js';
import { nearest } from '../spelling.js';
import { allowComments, allowedBy, commentsOn, commentsOnType } from './directives.js';
import { type Fault, positionOf, type Rule, type Severity } from './rule.js';
import { RULES } from './rules/index.js';
import type { Member, Placed } from './reading/members.js';
import type { Subject } from './reading/subject.js';

export interface AuditFinding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The qualified name of the type that declares the property. */
  readonly type: string;
  readonly property: string;
  readonly member: string;
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  /** The evidence, and then the remedy. */
  readonly details: readonly string[];
  /** Where the declarations of the property and the member start. `//! allow` goes above one of them. */
  readonly propertyPlace: { readonly file: string; readonly offset: number };
  readonly memberPlace: AuditFinding['propertyPlace'] | undefined;
}

/** A fault, with the rule that found it and the type whose audit did. */
export interface Found extends Fault {
  readonly rule: Rule;
  readonly subject: Subject;
}

export const typeNameOf = ({ property }: Fault) => property.holder.declaration.qualified;

export function isAllowed({ rule, subject, property, member, alsoIn }: Found): boolean {
  const members = [member, alsoIn].filter((each): each is Member => each !== undefined && 'declaration' in each);
  const parts = new Set([subject.type, property.holder].flatMap((type) => subject.hierarchy.of(type).parts));
  const comments = [...[property, ...members].flatMap(commentsOn), ...[...parts].flatMap(commentsOnType)];
  return comments.some((comment) => allowedBy(comment)?.includes(rule.name));
}

/** One finding for a property and member, less those that are doubtful or allowed. */
export function reported(all: readonly Found[]): AuditFinding[] {
  const candidates = all.filter((each) => !each.isDoubtful && !isAllowed(each));
  const bySlot = new Map<string, Found>();
  for (const found of candidates.sort((a, b) => RULES.indexOf(a.rule) - RULES.indexOf(b.rule))) {
    const { property, member, alsoIn } = found;
    const slotIn = ({ name }: { name: string }) => `${property.file.path} ${property.offset} ${property.name} ${name}`;
    if (!bySlot.has(slotIn(member)) && !(alsoIn && bySlot.has(slotIn(alsoIn)))) bySlot.set(slotIn(member), found);
  }
  return [...bySlot.values()].map(toFinding).sort(byPlace);
}

export const idOfFinding = ({ file, line, property, member, rule }: AuditFinding) =>
  [file, line, property, member, rule].join();

export const byPlace = (a: AuditFinding, b: AuditFinding) =>
  a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;

const startOf = ({ file, declaration }: Placed) => ({ file: file.path, offset: declaration.start });

function toFinding(found: Found): AuditFinding {
  const { at, property, member, rule, message, details } = found;
  return {
    file: at.file.path,
    ...positionOf(at),
    type: typeNameOf(found),
    property: property.name,
    member: member.name,
    rule: rule.name,
    severity: rule.severity,
    message,
    details,
    propertyPlace: startOf(property),
    memberPlace: 'file' in member ? startOf(member) : undefined,
  };
}

/** Each `allow` that names no rule, or an unknown one. */
export function badDirectivesIn(file: SourceFile): Finding[] {
  const names = RULES.map(({ name }) => name);
  // `// ! allow this for now` is an ordinary comment.
  const comments = allowComments(file).filter(({ text }) => text.startsWith('//!'));
  return comments.flatMap((comment) =>
    (allowedBy(comment) ?? [])
      .filter((word) => !names.includes(word))
      .map((word) => ({
        file: file.path,
        ...positionOf({ file, offset: comment.start }),
        type: null,
        verdict: 'error' as const,
        diff: [],
        message: word
          ? `\`${word}\` is not a rule. Did you mean \`${nearest(word, names)}\`?`
          : `\`allow\` needs a rule. Write one of: ${names.join(', ')}`,
      })),
  );
}
