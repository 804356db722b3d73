// The forms in which generated code uses no keys: `transparent`, `untagged`, and an enum's raw value.
import { bare } from '../../swift/tokens.js';
import { casesIn } from '../reading/keys.js';
import type { Member } from '../reading/members.js';
import { reachOf } from '../reading/reach.js';
import type { Subject } from '../reading/subject.js';
import { enumForm, namedCase, otherCase } from './compilers-form.js';
import { directedType } from './directed-fields.js';
import { type Form, UNKNOWN_FORM } from './form.js';
import { writtenIn } from './values.js';

export function singleValueForm(subject: Subject, member: Member): Form {
  if (subject.type.declaration.keyword !== 'enum') return transparentForm(subject, member);
  const compilers = enumForm(subject);
  if (compilers.is === 'raw') return { ...compilers, member, other: otherCase(subject) };
  const { hierarchy, type } = subject;
  return hierarchy.of(type).directives.coding.untagged ? untaggedForm(subject, member) : UNKNOWN_FORM;
}

function transparentForm(subject: Subject, member: Member): Form {
  const [name = '', ...others] = reachOf(subject, member)?.properties ?? [];
  const property = subject.properties.get(name);
  if (!property || others.length > 0) return UNKNOWN_FORM;
  const hasDefault = (property.directive.fallback ?? property.initial) !== undefined;
  const type = directedType(property, member.does, member.does === 'read' && hasDefault);
  return type ? { is: 'value', member, property, type } : UNKNOWN_FORM;
}

function untaggedForm(subject: Subject, member: Member): Form {
  const cases = casesIn(subject.type).map((each) => ({
    name: bare(each.name.text),
    declared: namedCase(subject, each),
    type: writtenIn(subject.type, each.values[0]?.type.text),
  }));
  return { is: 'untagged', member, cases };
}
