// The form of the data that an `init(from:)` reads or an `encode(to:)` writes.
import type { Body } from '../../swift/body/body.js';
import { behindLocals, holds } from '../../swift/body/flow.js';
import type { Branch, Statement } from '../../swift/body/syntax.js';
import { everythingIn } from '../../swift/body/walk.js';
import type { EnumCase } from '../../swift/signatures.js';
import { bare } from '../../swift/tokens.js';
import { isName } from '../reading/calls.js';
import { codingOf } from '../reading/coded.js';
import { methodOf, opensContainer } from '../reading/containers.js';
import { casesIn, stringValue } from '../reading/keys.js';
import type { Member } from '../reading/members.js';
import { parsed, type Subject } from '../reading/subject.js';
import { fieldsOf, showsEveryKey, writtenField } from './coders-fields.js';
import { namedCase, otherCase } from './compilers-form.js';
import { type Case, type Field, type Form, UNKNOWN_FORM } from './form.js';
import { singleValueForm } from './single-values.js';
import { writtenIn } from './values.js';

type Switch = Extract<Statement, { form: 'switch' }>;

export function codersForm(subject: Subject, member: Member): Form {
  const body = parsed(member);
  const calls = (method: string) => body?.all.some((node) => methodOf(node) === method) === true;
  if (member.isGenerated && calls('singleValueContainer')) return singleValueForm(subject, member);
  // Generated code opens no container where it has no key of its own.
  if (!body || !(member.isGenerated || calls('container'))) return UNKNOWN_FORM;
  if (subject.type.declaration.keyword !== 'enum') {
    const superKey = member.isGenerated
      ? (subject.hierarchy.of(subject.type).directives.superKey?.key ?? '')
      : undefined;
    return { is: 'object', member, superKey, ...fieldsOf({ subject, member }, codingOf(subject, member).accesses) };
  }
  const [choice, ...others] = body.statements.filter((each) => each.form === 'switch');
  if (!choice || others.length > 0 || body.all.some(({ form }) => form === 'return')) return UNKNOWN_FORM;
  return member.does === 'read' ? tagsRead(subject, member, body, choice) : tagsWritten(subject, member, choice);
}

const otherOf = (subject: Subject, { isGenerated }: Member) => (isGenerated ? otherCase(subject) : undefined);

const caseNamed = ({ type }: Subject, name: string | undefined) =>
  casesIn(type).find((each) => bare(each.name.text) === name);

/** The unlabelled value whose keys generated code puts beside the tag. Of a case's values, it alone has no key. */
function flatValue({ type }: Subject, { isGenerated }: Member, { values }: EnumCase, keyed: number): Field[] {
  const value = isGenerated && keyed < values.length ? values.find(({ label }) => label === '_') : undefined;
  if (!value) return [];
  const mayBeAbsent = value.type.form === 'optional';
  return [{ property: undefined, keys: [], type: writtenIn(type, value.type.text), mayBeAbsent, isFlat: true }];
}

/** A `switch` over the tag, whose patterns are all plain strings. */
function tagsRead(subject: Subject, member: Member, body: Body, choice: Switch): Form {
  const { accesses } = codingOf(subject, member);
  const tagRead = accesses.find(
    ({ node, method }) => node === behindLocals(body, choice.subject) && method === 'decode',
  );
  if (!tagRead) return UNKNOWN_FORM;
  const cases: Case[] = [];
  const takesRest = ({ patterns }: Branch) => patterns.every(({ form }) => form === 'variable' || form === 'wildcard');
  for (const branch of choice.branches.filter((each) => !takesRest(each))) {
    const [made] = everythingIn(branch.body).flatMap((node) =>
      node.form === 'member' && !node.base ? (caseNamed(subject, node.name) ?? []) : [],
    );
    const uses = accesses.filter(({ node }) => holds(branch, node) && !opensContainer(body, node));
    const fields = fieldsOf(
      { subject, member, branch },
      uses,
      made ? flatValue(subject, member, made, uses.length) : [],
    );
    for (const pattern of branch.patterns) {
      const tag = pattern.form === 'text' ? stringValue(pattern.text) : undefined;
      if (tag === undefined) return UNKNOWN_FORM;
      cases.push({ declared: made && namedCase(subject, made), tag, ...fields });
    }
  }
  const takesAnyTag = choice.branches.find(takesRest)?.body.at(-1)?.form !== 'throw';
  return { is: 'tagged', member, tagKey: tagRead.key?.text, cases, takesAnyTag, other: otherOf(subject, member) };
}

/** A `switch` over `self`, whose branches each write a plain string first. */
function tagsWritten(subject: Subject, member: Member, choice: Switch): Form {
  if (!isName(choice.subject, 'self')) return UNKNOWN_FORM;
  const accesses = codingOf(subject, member).accesses.filter(({ body, node }) => !opensContainer(body, node));
  const cases: Case[] = [];
  let tagKey: string | undefined;
  for (const branch of choice.branches) {
    const stretch = { subject, member, branch };
    const [pattern] = branch.patterns;
    const tagWrite = accesses.find(({ node, value }) => holds(branch, node) && value?.form === 'string');
    const tag = tagWrite?.value?.form === 'string' ? tagWrite.value.value : undefined;
    const written = pattern?.form === 'values' ? caseNamed(subject, pattern.name) : undefined;
    if (pattern?.form !== 'values' || !written || tag === undefined) continue;
    const uses = accesses.filter((use) => use !== tagWrite && (holds(branch, use.node) || !holds(choice, use.node)));
    const fields = uses.map((use) => {
      const place = pattern.values.findIndex(
        (each) => each.pattern.form === 'variable' && isName(use.value, each.pattern.name),
      );
      const type = writtenIn(subject.type, written.values[place]?.type.text);
      return { property: undefined, ...writtenField(stretch, use, type) };
    });
    tagKey ??= tagWrite?.key?.text;
    const flat = flatValue(subject, member, written, fields.length);
    const isComplete = showsEveryKey(stretch, flat.length);
    cases.push({ declared: namedCase(subject, written), tag, fields: [...fields, ...flat], isComplete });
  }
  const other = otherOf(subject, member);
  return cases.length > 0 ? { is: 'tagged', member, tagKey, cases, takesAnyTag: false, other } : UNKNOWN_FORM;
}
