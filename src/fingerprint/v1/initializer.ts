// The initializer as v1 described it: a parameter for the plain value of every property. Frozen.
import type { Context } from '../../generators/generator.js';
import type { InitPlan, InitRules } from '../../generators/init/parameters.js';
import { initializerOf, planOf } from '../../generators/init/plan.js';
import { ignores } from '../../model/property-directive.js';
import type { Located } from '../../model/source-file.js';
import { parametersOf } from '../../swift/signatures.js';
import { spell } from '../../swift/tokens.js';

const squeezed = (type: string) => type.replace(/@escaping|\s/g, '').replace(/!$/, '?');

const V1_RULES: InitRules = {
  ownParameter({ memberwise }, { name, code, type, mutable, initial, directive }) {
    if (!memberwise && ignores(directive)) return undefined;
    const { text = '', optional = false, base } = type ?? {};
    const implied = optional && (mutable || !memberwise) ? 'nil' : undefined;
    const fallback = (memberwise ? undefined : directive.fallback) ?? (initial === '' ? undefined : initial) ?? implied;
    return { name, code, type: base === 'function' && !optional ? `@escaping ${text}` : text, fallback };
  },
  hasSignature(_hierarchy, member, _holder, { parameters }) {
    const written = member.keyword === 'init' ? parametersOf(member) : undefined;
    return (
      written?.length === parameters.length &&
      written.every(
        ({ label, type }, index) =>
          label === parameters[index]?.name && squeezed(spell(type)) === squeezed(parameters[index].type),
      )
    );
  },
};

export function v1Initializer(context: Context, type: Located): InitPlan | undefined {
  const { plan } = initializerOf(context, type);
  return plan && planOf(context, type, plan.memberwise, V1_RULES);
}
