import { GENERATED_INIT, GENERATED_MEMBERWISE } from '../../model/markers.js';
import { type EndingAbove, endingAbove, withEnding } from '../custom-code.js';
import { storedProperties } from '../facts.js';
import type { Generator } from '../generator.js';
import { inAssignmentOrder, leavesToCustomCode, refuseUnassignable } from '../keys.js';
import type { Code } from '../lines.js';
import { codeOf } from '../swift.js';
import type { InitParameter } from './parameters.js';
import { INIT, initializerOf } from './plan.js';

interface Parameter {
  readonly name: string;
  readonly code: Code;
  readonly type: Code;
  readonly fallback: Code | undefined;
}

interface Facts {
  readonly access: string;
  readonly modifier: 'required' | 'override' | undefined;
  readonly isMemberwise: boolean;
  readonly own: readonly (Parameter & { readonly isSetLast: boolean })[];
  readonly inherited: readonly Parameter[];
  readonly callsSuper: boolean;
  readonly endingAbove: EndingAbove;
}

export const init: Generator<Facts> = {
  name: 'init',
  summary: 'The memberwise initializer',
  example: 'public struct Point {\n    //! generate init\n    public var x = 0\n}',
  kinds: ['class', 'struct', 'actor'],
  members: [INIT],
  fits(context, type) {
    const { all, damage } = context.properties(type);
    return all.length > 0 || damage ? 'fits' : 'whenAlone';
  },
  wanted: (context, type) => (initializerOf(context, type).plan ? [INIT] : []),

  facts(context, type, _, custom) {
    const { plan } = initializerOf(context, type);
    if (!plan) throw new Error('No initializer is wanted');
    const { memberwise, access, inherited, overrides, required, callsPlainInit } = plan;
    const properties = new Map(storedProperties(context, type).map((each) => [each.name, each]));
    const own = plan.own.map((parameter) => {
      const property = properties.get(parameter.name);
      if (property) refuseUnassignable(context, type, property);
      return { ...parameterFacts(parameter), isSetLast: property?.wrapper?.takesValue === false };
    });
    const callsSuper = inherited !== undefined || callsPlainInit || (memberwise && overrides);
    const afterCustom = callsPlainInit || (!memberwise && leavesToCustomCode(context, type, []));
    return {
      access: access === 'internal' ? '' : access,
      modifier: required ? 'required' : overrides ? 'override' : undefined,
      isMemberwise: memberwise,
      own,
      inherited: (inherited ?? []).map(parameterFacts),
      callsSuper,
      endingAbove: callsSuper ? endingAbove(custom(INIT), afterCustom) : undefined,
    };
  },

  write({ access, modifier, isMemberwise, own, inherited, callsSuper, endingAbove: above }) {
    const assignments = inAssignmentOrder(own).map((each) => ({
      property: each.name,
      lines: [`self.${codeOf(each)} = ${local(each)}`],
    }));
    const parameters = [...inherited, ...own].map((each) => ({ property: each.name, lines: [declaration(each)] }));
    const ending = callsSuper ? [`super.init(${inherited.map(argument).join(', ')})`] : [];
    return [
      {
        kind: INIT,
        access,
        header: `${modifier ? `${modifier} ` : ''}init(${parameters.flatMap(({ lines }) => lines).join(', ')})`,
        parameters,
        marker: isMemberwise ? GENERATED_MEMBERWISE : GENERATED_INIT,
        ...withEnding(assignments, ending, above),
      },
    ];
  },
};

const parameterFacts = ({ name, code, type, fallback }: InitParameter): Parameter => ({
  name,
  code: { swift: code },
  type: { swift: type },
  fallback: fallback === undefined ? undefined : { swift: fallback, ofType: type },
});

/** A parameter named `self` would hide the instance. */
const local = (parameter: Parameter) => (parameter.name === 'self' ? 'selfValue' : codeOf(parameter));

function declaration(parameter: Parameter): string {
  const { name, type, fallback } = parameter;
  return `${name === 'self' ? 'self ' : ''}${local(parameter)}: ${type.swift}${fallback ? ` = ${fallback.swift}` : ''}`;
}

/** In a call, backticks around any label but `inout` draw a warning. */
const argument = (parameter: Parameter) =>
  `${/^(?!inout$)\S+$/.test(parameter.name) ? parameter.name : codeOf(parameter)}: ${local(parameter)}`;
