// An enum's cases with their tags, and why one cannot be coded in the enum's form.
import type { CaseCoding } from '../../model/coding-directive.js';
import { inCase, type KeyCase, type Options } from '../../model/options.js';
import type { Located } from '../../model/source-file.js';
import { SourceProblem } from '../../swift/problem.js';
import { casesOf, type EnumCase } from '../../swift/signatures.js';
import { bare } from '../../swift/tokens.js';
import type { Context } from '../generator.js';
import { type Branches, branchesOf, canBeTogether, type Code } from '../lines.js';
import { literal } from '../swift.js';
import { codingOf, DEFAULT_TAGGING, type Form, formOf, rawTypeOf } from './form.js';
import { foreignName, lacksKeys, ownTypesHeld, projectType, shapeOf } from './value-shapes.js';

export interface CaseValue {
  /** `_` where it has none. */
  readonly label: string;
  /** Where it is not the label. */
  readonly key: string | undefined;
  /** Without its optional mark. */
  readonly type: Code;
  readonly isOptional: boolean;
}

export interface CaseFacts {
  readonly name: string;
  /** Where it is not the name. */
  readonly tag: string | undefined;
  readonly code: Code;
  readonly values: readonly CaseValue[];
  readonly isOther: boolean;
  readonly branches: Branches;
}

export interface EnumFacts {
  readonly name: string;
  readonly cases: readonly CaseFacts[];
  /** Where the keys are not those of `DEFAULT_TAGGING`. */
  readonly keys: { readonly tag: string; readonly content: string | undefined } | undefined;
  /** A person wrote `init(rawValue:)`, which may not be failable. */
  readonly hasOwnRawValue?: boolean;
  /** Untagged, with values that can write themselves with no container, so that it can be flattened. */
  readonly handsOverEncoder?: boolean;
}

export const tagOf = ({ tag, name }: CaseFacts) => tag ?? name;
export const keyOf = ({ key, label }: CaseValue) => key ?? label;
export const isUnlabelled = ({ label }: CaseValue) => label === '_';

const unless = (text: string, usual: string) => (text === usual ? undefined : text);

function caseFacts({ name: token, values }: EnumCase, says: CaseCoding, style: KeyCase, branches: Branches): CaseFacts {
  const name = bare(token.text);
  const tag = says.name?.verbatim ? says.name.text : inCase(says.name?.text ?? name, style);
  return {
    name,
    tag: unless(tag, name),
    code: { swift: token.text },
    values: values.map(({ label, type }) => ({
      label,
      key: unless(inCase(label, style), label),
      type: { swift: (type.form === 'optional' ? type.wrapped : type).text },
      isOptional: type.form === 'optional',
    })),
    isOther: says.other === true,
    branches,
  };
}

interface Setting {
  readonly context: Context;
  readonly type: Located;
  readonly form: Form;
  readonly keys: EnumFacts['keys'];
  readonly decodes: boolean;
}

function whyNotOther(
  { context, type, form }: Setting,
  each: CaseFacts,
  says: CaseCoding,
  earlier: readonly CaseFacts[],
) {
  const [value, ...more] = each.values;
  if (earlier.some(({ isOther }) => isOther)) return 'only one case can be `other`. Keep one';
  if (each.branches.length > 0) return 'the `other` case cannot stand under `#if`. Move it out';
  if (!value) return undefined;
  if (form === 'raw') return 'with raw values, the `other` case can hold nothing. Remove its value';
  const isString = !value.isOptional && foreignName(shapeOf(context, type, value.type.swift)) === 'String';
  if (!isString || more.length > 0)
    return 'the `other` case can hold only a String, the unknown tag. Change its values';
  return says.name && 'this `other` case is written with the tag that it holds, so its name has no effect. Remove it';
}

function whyNotUntagged({ context, type, decodes }: Setting, each: CaseFacts, earlier: readonly CaseFacts[]) {
  const [value, ...more] = each.values;
  if (more.length > 0)
    return `\`untagged\` codes a case as its one value, but \`${each.name}\` has several. Put them in a struct`;
  if (!decodes) return undefined;
  if (value && projectType(shapeOf(context, type, value.type.swift)) === type)
    return `\`${each.name}\` holds this enum itself, so \`untagged\` would read it for ever. Use \`tag\``;
  const twin = value ? undefined : earlier.find(({ values }) => values.length === 0);
  return twin && `\`${twin.name}\` and \`${each.name}\` would both be null, and could not be told apart. Use \`tag\``;
}

export const holdsTag = ({ isOther, values }: CaseFacts) => isOther && values.length > 0;

function whyNotTagged({ context, type, keys }: Setting, each: CaseFacts, earlier: readonly CaseFacts[]) {
  if (holdsTag(each)) return undefined;
  const twin = earlier.find((other) => !holdsTag(other) && tagOf(other) === tagOf(each));
  if (twin)
    return `\`${twin.name}\` and \`${each.name}\` have the tag ${literal(tagOf(each))}, and could not be told apart. Rename one`;
  const isFlat = keys !== undefined && keys.content === undefined;
  const used = [...(isFlat ? [keys.tag] : []), ...each.values.filter((value) => !isUnlabelled(value)).map(keyOf)];
  const repeated = keys && used.find((key, index) => used.indexOf(key) < index);
  if (repeated !== undefined) return `\`${each.name}\` would write two things at ${literal(repeated)}. Change a label`;
  const [value, ...more] = isFlat ? each.values.filter(isUnlabelled) : [];
  const remedy = 'Add labels, or `content "data"` after the tag';
  if (more.length > 0) return `\`${each.name}\` has several values with no label, which need a key. ${remedy}`;
  if (!value) return undefined;
  const shape = shapeOf(context, type, value.type.swift);
  const isKeyless = lacksKeys(context, shape, [type]);
  return isKeyless ? `\`${value.type.swift}\` has no keys of its own to stand beside the tag. ${remedy}` : undefined;
}

/** Throws where a case cannot be coded. */
export function enumFacts(context: Context, type: Located, options: Options, decodes: boolean): EnumFacts {
  const { declaration } = type;
  const form = formOf(context, type);
  const coding = codingOf(context, type);
  const { tag, content } = coding.tag ? { tag: coding.tag, content: coding.content } : DEFAULT_TAGGING;
  const isDefault = tag.key === DEFAULT_TAGGING.tag.key && content === DEFAULT_TAGGING.content;
  const setting: Setting = { context, type, form, decodes, keys: isDefault ? undefined : { tag: tag.key, content } };
  const style = tag.verbatim ? 'none' : (options.case ?? 'none');
  const cases: CaseFacts[] = [];
  for (const member of declaration.members.filter(({ keyword }) => keyword === 'case')) {
    for (const written of casesOf(member)) {
      const says = context.hierarchy.of(type).directives.cases.get(written.name.start) ?? {};
      const each = caseFacts(written, says, style, branchesOf(member.conditions));
      const earlier = cases.filter(({ branches }) => canBeTogether(branches, each.branches));
      const odd = written.values.find((value) => /^(?:function|tuple|existential)$/.test(value.type.form));
      const why = [
        earlier.some(({ name }) => name === each.name) &&
          `two cases are named \`${each.name}\`, and could not be told apart. Rename one`,
        odd && form !== 'raw' && `\`${odd.type.text}\` is not Codable. Give this case a type that is`,
        each.isOther && whyNotOther(setting, each, says, earlier),
        form === 'untagged' && whyNotUntagged(setting, each, earlier),
        form === 'tagged' && whyNotTagged(setting, each, earlier),
      ].find((reason) => typeof reason === 'string');
      if (why !== undefined) throw new SourceProblem(written.name.start, why);
      cases.push(each);
    }
  }
  const handsOverEncoder = form === 'untagged' && ownTypesHeld(context, type) !== undefined;
  if (form !== 'raw') return { name: declaration.name, cases, keys: setting.keys, handsOverEncoder };
  const rawType = rawTypeOf(context, type);
  if (rawType === 'Character')
    throw new SourceProblem(
      declaration.start,
      'a Character is not Codable. Give it String raw values, or add `//! tag "kind"`',
    );
  const hasOwnInit = context.hierarchy
    .of(type)
    .parts.some((part) =>
      part.declaration.members.some(({ keyword, tokens }) => keyword === 'init' && tokens[2]?.text === 'rawValue'),
    );
  // The code names no other case, so adding one makes nothing stale.
  return {
    name: declaration.name,
    cases: cases.filter(({ isOther }) => isOther),
    keys: undefined,
    hasOwnRawValue: hasOwnInit || rawType === undefined,
  };
}
