import { runSwift, runtime, swiftModule } from '../../helpers/swift.js';
import { fixtureFile } from './fixtures.js';

/** The runtime and the stand-ins for UIKit as modules: the flags that import them, and those that link them. */
export async function modules(t) {
  const built = [
    await swiftModule(t, 'Runtime', runtime()),
    await swiftModule(t, 'UIKit', fixtureFile('support/UIKit.swift')),
  ];
  return { imports: built.flatMap(({ imports }) => imports), links: built.flatMap(({ links }) => links) };
}

/** Swift on Linux has no Objective-C, and so neither of these attributes. */
export const forLinux = (source) => source.replace(/@(?:IBOutlet|objc) /g, '');

/** The files of one program. Each part's `check` runs in the part's own file, where it can see private types. */
export function programOf(parts, { usesRuntime = true } = {}) {
  const file = ({ source, check }, index) =>
    `${usesRuntime ? 'import Runtime; ' : ''}${forLinux(source)}\n@MainActor func check${index}() throws {\n${check}}\n`;
  return {
    ...Object.fromEntries(parts.map((part, index) => [`${part.name}.swift`, file(part, index)])),
    'Support.swift': fixtureFile('support/Support.swift'),
    'main.swift': parts.map((_, index) => `try MainActor.assumeIsolated(check${index})\n`).join(''),
  };
}

/** Runs a program in Swift 6 mode, fails on each `expect` that does not hold, and gives the number of those that do. */
export async function runChecks(t, files, flags) {
  const lines = (await runSwift(t, files, '-swift-version', '6', ...flags)).trimEnd().split('\n');
  t.deepEqual(
    lines.filter((line) => line !== 'ok'),
    [],
  );
  return lines.length;
}
