// A project's own generator, from a template in `.flycode/generators/`.
import type { Located, Template } from '../../model/source-file.js';
import { TEMPLATE_SIGNS, templateRegion, templateRegionsIn } from '../../model/template-regions.js';
import type { Declaration } from '../../swift/outline.js';
import type { Generator, MemberKind } from '../generator.js';
import { refuseUnusable } from './output.js';
import { render } from './render.js';
import { type TypeVariable, typeVariable } from './variables.js';

interface Facts {
  readonly template: string;
  readonly type: TypeVariable;
}

/** A region is no declaration, but stands among them as one. */
const asDeclaration = ({ start, end }: { start: number; end: number }): Declaration => ({
  ...{ keyword: '', name: '', attributes: [], modifiers: [], conditions: [], tokens: [], body: undefined },
  ...{ start, signatureStart: start, end },
});

export function templateGenerator({ name, path, text }: Template): Generator<Facts> {
  const kind: MemberKind = {
    id: `template-${name}`,
    region: templateRegion(name),
    signs: TEMPLATE_SIGNS,
    findGenerated: ({ declaration }: Located) =>
      templateRegionsIn(declaration)
        .filter((region) => region.name === name)
        .map(asDeclaration),
  };
  return {
    name,
    summary: `The members that \`${path}\` writes`,
    example: `struct Model {\n    //! generate ${name}\n}`,
    kinds: ['class', 'struct', 'enum', 'actor'],
    members: [kind],
    fits: () => 'whenAlone',

    // Git may give each teammate other line ends.
    facts: (context, type) => ({
      template: text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'),
      type: typeVariable(context, type),
    }),

    write({ template, type }) {
      const output = render(path, template, type);
      refuseUnusable(path, output);
      const code = output.replace(/^\s*\n/, '').trimEnd();
      const body = code === '' ? [] : code.split(/\r\n?|\n/).map((line) => line.trimEnd());
      return [{ kind, access: '', header: '', marker: '', body, tail: undefined }];
    },
  };
}
