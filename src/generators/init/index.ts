import { isWider } from '../../swift/access.js';
import type { InitParameter } from '../../model/entity.js';
import { GENERATED_INIT, GENERATED_MEMBERWISE } from '../../model/markers.js';
import { placeEnding } from '../custom-code.js';
import type { Generator } from '../generator.js';
import { assigned, leftToCustomCode } from '../keys.js';
import { modifier } from '../swift.js';

/** A parameter named `self` would hide the instance. */
const local = ({ name, code }: Pick<InitParameter, 'name' | 'code'>) => (name === 'self' ? 'selfValue' : code);

function declaration(parameter: InitParameter): string {
  const { name, code, type, fallback } = parameter;
  return `${name === 'self' ? `self ${local(parameter)}` : code}: ${type}${fallback === undefined ? '' : ` = ${fallback}`}`;
}

/** In a call, backticks around any label but `inout` draw a warning. */
const argument = (parameter: InitParameter) =>
  `${/^(?!inout$)\S+$/.test(parameter.name) ? parameter.name : parameter.code}: ${local(parameter)}`;

const PASSES_ON = /^super\.init\((?:`?([^:,()`]+)`?:`?\1`?,?)*\)$/;

export const init: Generator = {
  summary: 'The memberwise initializer',
  kinds: ['class', 'struct', 'actor'],
  needsRuntime: () => false,
  members(entity, custom) {
    if (!entity.init) return [];
    const { memberwise, access, own, inherited, overrides, required, callsPlainInit } = entity.init;
    const callsSuper = inherited !== undefined || callsPlainInit || (memberwise && overrides);
    const { above, tail, stockTail } = placeEnding(custom('init'), {
      lines: callsSuper ? [`super.init(${(inherited ?? []).map(argument).join(', ')})`] : [],
      stockTail: callsSuper ? PASSES_ON : /^$/,
      afterCustom: callsPlainInit || (!memberwise && leftToCustomCode(entity, 'all').length > 0),
    });
    const names = new Set(own.map(({ name }) => name));
    const taken = entity.properties.filter(({ name }) => names.has(name));
    const assignments = assigned(entity, taken).map((property) => `self.${property.code} = ${local(property)}`);
    const parameters = [...(inherited ?? []), ...own].map(declaration).join(', ');
    return [
      {
        id: 'init',
        access: isWider('internal', access) ? access : modifier(access),
        header: `${required ? 'required ' : overrides ? 'override ' : ''}init(${parameters})`,
        marker: memberwise ? GENERATED_MEMBERWISE : GENERATED_INIT,
        body: [...assignments, ...above],
        tail,
        stockTail,
      },
    ];
  },
};
