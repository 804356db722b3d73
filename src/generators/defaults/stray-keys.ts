// A `DefaultKey` that stands where no accessor can come of it.
import { locate, type Located } from '../../model/source-file.js';
import { isVariable } from '../../swift/bindings.js';
import { SourceProblem } from '../../swift/problem.js';
import type { Context } from '../generator.js';
import { keysIn, UnreadableKey } from './keys.js';

/** The declarations of a type or extension in which a key would be passed over. */
function passedOver(context: Context, holder: Located) {
  const { hierarchy } = context;
  const { keyword, name, members } = holder.declaration;
  const [type = name] = keyword === 'extension' ? hierarchy.resolver.resolve(name, holder) : [holder];
  if (typeof type === 'string') return members.filter(isVariable);
  if (hierarchy.of(type).directives.generate.includes('none')) return [];
  const isOwner = hierarchy.foreignRoot(type) === 'UserDefaults' || context.managing(type).has('defaults');
  return members.filter((member) => (isOwner ? member.keyword === 'func' : isVariable(member)));
}

export function strayKey(context: Context): SourceProblem | undefined {
  const { file } = context;
  const { text, outline } = file;
  // Zcode takes keys from anywhere in a file, and its fingerprint shows when one is added.
  if (!text.includes('DefaultKey') || /zcode defaults fingerprint/i.test(text)) return undefined;
  const declarations = [
    ...outline.members.filter(isVariable),
    ...outline.types.flatMap((each) => passedOver(context, locate(file, each))),
  ];
  const stray = declarations
    .flatMap((declaration) => keysIn(text, declaration))
    .find((key) => !(key instanceof UnreadableKey) && !key.options.includes('manual'));
  const remedy =
    'Move it to a property of a UserDefaults subclass, or of a class that says `//! generate defaults`; or make it `.manual`';
  return stray && new SourceProblem(stray.offset, `This DefaultKey gets no accessor where it stands. ${remedy}`);
}
