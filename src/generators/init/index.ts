import { GENERATED_INIT, GENERATED_MEMBERWISE } from '../../model/markers.js';
import { refuseManagedProperties } from '../core-data.js';
import { type EndingAbove, endingAbove, withEnding } from '../custom-code.js';
import { storedProperties } from '../facts.js';
import type { Generator } from '../generator.js';
import { inAssignmentOrder, leavesToCustomCode } from '../keys.js';
import { block, type Code, type Lines } from '../lines.js';
import { argumentLabel, codeOf, identifier } from '../swift.js';
import { canBeNonisolated } from './isolation.js';
import type { InitParameter } from './own-parameters.js';
import { existingInit, INIT, initializerOf } from './plan.js';
import { whySkipped } from './skip.js';

interface Parameter {
  readonly name: string;
  readonly code: Code;
  readonly type: Code;
  readonly fallback: Code | undefined;
  readonly builder: Code | undefined;
  readonly isCalled: boolean;
}

interface OwnParameter extends Parameter {
  readonly isSetLast: boolean;
  readonly isSetIfGiven: boolean;
  /** It initializes `_name`, inside any `wrappers`. */
  readonly setsStorage: boolean;
  readonly wrappers: readonly { readonly name: Code; readonly arguments: Code }[];
}

interface Facts {
  readonly access: string;
  readonly modifier: 'required' | 'override' | undefined;
  readonly isNonisolated: boolean;
  readonly isMemberwise: boolean;
  readonly own: readonly OwnParameter[];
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
  whySkipped,
  wanted: (context, type) => (initializerOf(context, type).plan ? [INIT] : []),

  facts(context, type, _, custom) {
    const { plan } = initializerOf(context, type);
    if (!plan) throw new Error('No initializer is wanted');
    const { memberwise, access, inherited, overrides, required, callsPlainInit } = plan;
    const properties = storedProperties(context, type);
    refuseManagedProperties(properties.filter(({ name }) => plan.own.some((each) => each.name === name)));
    const mayRelyOnActor =
      custom(INIT)?.isUntouched === false && !existingInit(context, type)?.modifiers.includes('nonisolated');
    const callsSuper = inherited !== undefined || callsPlainInit || (memberwise && overrides);
    const afterCustom = callsPlainInit || (!memberwise && leavesToCustomCode(context, type, []));
    return {
      access: access === 'internal' ? '' : access,
      modifier: required ? 'required' : overrides ? 'override' : undefined,
      isNonisolated: !mayRelyOnActor && canBeNonisolated(context, type, properties),
      isMemberwise: memberwise,
      own: plan.own.map(ownFacts),
      inherited: (inherited ?? []).map(parameterFacts),
      callsSuper,
      endingAbove: callsSuper ? endingAbove(custom(INIT), afterCustom) : undefined,
    };
  },

  write({ access, modifier, isNonisolated, isMemberwise, own, inherited, callsSuper, endingAbove: above }) {
    const assignments = inAssignmentOrder(own).map((each) => ({ property: each.name, lines: assignment(each) }));
    const parameters = [...inherited, ...own].map((each) => ({ property: each.name, lines: [declaration(each)] }));
    const ending = callsSuper ? [`super.init(${inherited.map(argument).join(', ')})`] : [];
    const modifiers = `${isNonisolated ? 'nonisolated ' : ''}${modifier ? `${modifier} ` : ''}`;
    return [
      {
        kind: INIT,
        access,
        header: `${modifiers}init(${parameters.flatMap(({ lines }) => lines).join(', ')})`,
        parameters,
        marker: isMemberwise ? GENERATED_MEMBERWISE : GENERATED_INIT,
        ...withEnding(assignments, ending, above),
      },
    ];
  },
};

const parameterFacts = ({ name, code, type, fallback, builder, isCalled = false }: InitParameter): Parameter => ({
  name,
  code: { swift: code },
  type: { swift: type },
  fallback: fallback === undefined ? undefined : { swift: fallback, ofType: type },
  builder: builder === undefined ? undefined : { swift: builder },
  isCalled,
});

const ownFacts = (parameter: InitParameter): OwnParameter => ({
  isSetLast: parameter.isSetLast === true,
  isSetIfGiven: parameter.isSetIfGiven === true,
  setsStorage: parameter.wrappers !== undefined,
  wrappers: (parameter.wrappers ?? []).map((each) => ({
    name: { swift: each.name },
    arguments: { swift: each.arguments },
  })),
  ...parameterFacts(parameter),
});

/** A parameter named `self` would hide the instance. */
const local = (parameter: Parameter) => (parameter.name === 'self' ? 'selfValue' : codeOf(parameter));

const value = (parameter: Parameter) => `${local(parameter)}${parameter.isCalled ? '()' : ''}`;

/** A wrapper is made anew, since its setter may do nothing yet, as that of `@State` does. */
function assignment(parameter: OwnParameter): Lines {
  const { name, setsStorage, wrappers } = parameter;
  const wrapped = wrappers.reduceRight(
    (inner, { name: wrapper, arguments: given }) =>
      `${wrapper.swift}(wrappedValue: ${inner}${given.swift && `, ${given.swift}`})`,
    value(parameter),
  );
  const line = `self.${setsStorage ? identifier(`_${name}`) : codeOf(parameter)} = ${wrapped}`;
  return parameter.isSetIfGiven ? block(`if let ${local(parameter)} = ${local(parameter)}`, [line]) : [line];
}

function declaration(parameter: Parameter): string {
  const { name, type, fallback, builder } = parameter;
  const opening = `${builder ? `${builder.swift} ` : ''}${name === 'self' ? 'self ' : ''}`;
  return `${opening}${local(parameter)}: ${type.swift}${fallback ? ` = ${fallback.swift}` : ''}`;
}

const argument = (parameter: Parameter) => `${argumentLabel(parameter.name)}: ${value(parameter)}`;
