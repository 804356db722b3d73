import { isUtf8 } from 'node:buffer';
import { suggest } from '../abbreviations/error.js';
import { RESERVED } from '../abbreviations/expanders/expander.js';
import { fail, type Token } from '../abbreviations/syntax/scanner.js';
import { MAX_DEPTH, TOO_DEEP } from '../abbreviations/syntax/tree.js';
import { type Budget, type Instance, numberText, spend, unroll } from '../abbreviations/syntax/unroll.js';
import { type Entry, parseEntries } from './parse.js';
import { type NewFile, type Template, TEMPLATE_NAME } from './templates.js';

/** Names that are whole without an extension. Any other gets `.swift`. */
const COMPLETE_NAME = /\.|^(?:[A-Z][a-z]+file|README|LICEN[CS]E|CHANGELOG|CODEOWNERS|NOTICE)$/;
const SWIFT_TYPE = /^[\p{L}_][\p{L}\p{N}_]*$/u;

interface Plan {
  readonly source: string;
  readonly templates: ReadonlyMap<string, () => Template>;
  /** By path in lower case, since two names that differ only in case are one file on a Mac. */
  readonly files: Map<string, NewFile>;
  readonly budget: Budget;
}

/** What an item takes from the groups and folders around it. */
interface Inherited {
  readonly folder: string;
  readonly template: Token | undefined;
  readonly replacements: Entry['replacements'];
}

/** The files and folders that an abbreviation stands for, each folder before what is in it. Reads only templates. */
export function planFiles(source: string, templates: Plan['templates']): NewFile[] {
  const plan = { source, templates, files: new Map<string, NewFile>(), budget: { items: 0 } };
  for (const item of unroll(source, parseEntries(source))) {
    planItem(plan, item, { folder: '', template: undefined, replacements: [] });
  }
  return [...plan.files.values()];
}

function planItem(plan: Plan, item: Instance<Entry>, outer: Inherited): void {
  const { head, shared, counter, children, start } = item;
  const written = numberText(head.name.text, counter);
  const parts = pathParts(plan, written, start);
  const isFolder = written.endsWith('/') || /(?:^|\/)\.$/.test(written);
  if (children.length > 0 && !isFolder) fail(plan, start, `Only a folder holds files. Write \`${written}/\`.`);

  const name = parts.at(-1) ?? '';
  const folder = [outer.folder, ...(isFolder ? parts : parts.slice(0, -1))].filter(Boolean).join('/');
  const groupTemplate = shared.find((entry) => entry.template)?.template ?? outer.template;
  const template = head.template ?? (children.length > 0 ? undefined : groupTemplate);
  const own = [head, ...shared].reverse().flatMap((entry) => entry.replacements);
  const numbered = own.map(([old, text]) => [old, counter ? numberText(text, counter) : text] as const);
  const replacements = [...outer.replacements, ...numbered];

  const add = (file: NewFile) => {
    addFile(plan, { ...file, path: `${folder}/${file.path}` }, start);
  };
  if (template) for (const file of fill(plan, template, { text: name, start }, replacements)) add(file);
  else if (isFolder) add({ path: '' });
  else add(blankFile(name));
  for (const child of children) planItem(plan, child, { folder, template: groupTemplate, replacements });
}

function blankFile(name: string): NewFile {
  const path = COMPLETE_NAME.test(name) ? name : `${name}.swift`;
  return { path, content: Buffer.from(path.endsWith('.swift') ? 'import Foundation\n' : '') };
}

function pathParts(plan: Plan, path: string, at: number): string[] {
  const parts = path.split('/').filter((part) => part !== '' && part !== '.');
  if (path === '') fail(plan, at, 'This name is empty. Write one, as in `User#model`.');
  if (/^(?:\/|~\/|[A-Za-z]:)/.test(path) || parts.includes('..')) {
    fail(
      plan,
      at,
      `\`${path}\` leads outside the current folder. Go to the folder that should hold it, and run this there.`,
    );
  }
  if (/[\\\p{Cc}]/u.test(path)) fail(plan, at, 'A name cannot hold a backslash or a control character. Remove it.');
  return parts;
}

function fill(plan: Plan, chosen: Token, given: Token, replacements: Entry['replacements']): NewFile[] {
  const read = plan.templates.get(chosen.text);
  if (!read) {
    const remedy = `${suggest(chosen.text, [...plan.templates.keys()], '#')} Your own go in .flycode/templates/.`;
    fail(plan, chosen.start - 1, `There is no template \`#${chosen.text}\`. ${remedy}`);
  }
  const { files, typeSuffix } = read();
  if (files.length === 0) fail(plan, chosen.start - 1, `The template \`#${chosen.text}\` is empty. Put a file in it.`);
  const name = given.text.replace(new RegExp(`(?<=.)(?:${typeSuffix ?? ''})?(?:\\.swift)?$`), '');
  if (name === '' || (typeSuffix !== undefined && !SWIFT_TYPE.test(name))) {
    fail(
      plan,
      given.start,
      `\`${name}\` cannot name a Swift type. Use letters, digits and \`_\`, with no digit first.`,
    );
  }
  if (typeSuffix === '' && RESERVED.has(name)) {
    fail(plan, given.start, `\`${name}\` is one of Swift's own words. Choose another name.`);
  }
  const replace = replacer(new Map([[TEMPLATE_NAME, name], ...replacements]));
  return files.map(({ path, content, isExecutable }) => ({
    path: pathParts(plan, replace(path), given.start).join('/'),
    content: content && isUtf8(content) && !content.includes(0) ? Buffer.from(replace(content.toString())) : content,
    isExecutable,
  }));
}

/** Replaces in one pass, the longest text first, so that no replacement is itself replaced. */
function replacer(replacements: ReadonlyMap<string, string>): (text: string) => string {
  const longestFirst = [...replacements.keys()].sort((one, other) => other.length - one.length);
  const pattern = new RegExp(longestFirst.map((old) => old.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|'), 'g');
  return (text) => text.replace(pattern, (old) => replacements.get(old) ?? old);
}

function addFile(plan: Plan, file: NewFile, at: number): void {
  const parts = file.path.split('/').filter(Boolean);
  if (parts.length > MAX_DEPTH) fail(plan, at, TOO_DEEP);
  if (file.content) spend(plan.budget, 1, plan.source, at);
  let path = '';
  for (const [index, part] of parts.entries()) {
    path += index === 0 ? part : `/${part}`;
    const wanted: NewFile = index === parts.length - 1 ? { ...file, path } : { path };
    const key = path.normalize().toLowerCase();
    const other = plan.files.get(key);
    if (other && (other.content || wanted.content || other.path !== path)) {
      fail(plan, at, `\`${other.path}\` would be made twice. Change one name, or number them with \`$\`.`);
    }
    plan.files.set(key, wanted);
  }
}
