import { compilerWrites } from '../reading/counterparts.js';
import type { Subject } from '../reading/subject.js';
import { codersForm } from './coders-form.js';
import { compilersForm } from './compilers-form.js';
import { withFlattened } from './flattened.js';
import { type Form, UNKNOWN_FORM } from './form.js';

const coderOf = ({ members }: Subject, does: 'read' | 'write') =>
  members.filter((member) => member.format === 'codable' && member.does === does);

export function formRead(subject: Subject): Form {
  return formOf(subject, 'read');
}

/** The data of a type that is only `Decodable` was written by something else, and is whatever it could read. */
export function formWritten(subject: Subject): Form {
  const canWrite =
    coderOf(subject, 'write').length > 0 || subject.hierarchy.of(subject.type).protocols.has('Encodable');
  return formOf(subject, canWrite ? 'write' : 'read');
}

/** A class may flatten itself, and each level may multiply the keys. */
const DEEPEST_FLATTENING = 3;

function formOf(subject: Subject, does: 'read' | 'write', depth = 0): Form {
  if (depth > DEEPEST_FLATTENING) return UNKNOWN_FORM;
  const form = ownForm(subject, does);
  const formOfHeld = (held: Subject) => formOf(held, does, depth + 1);
  if (form.is === 'object') return withFlattened(subject, form, formOfHeld);
  if (form.is !== 'tagged') return form;
  return { ...form, cases: form.cases.map((each) => withFlattened(subject, each, formOfHeld)) };
}

function ownForm(subject: Subject, does: 'read' | 'write'): Form {
  const [coder, ...others] = coderOf(subject, does);
  if (subject.isDamaged || others.length > 0) return UNKNOWN_FORM;
  if (coder) return codersForm(subject, coder);
  return compilerWrites(subject, does) ? compilersForm(subject, does) : UNKNOWN_FORM;
}
