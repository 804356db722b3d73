import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { FlycodeError } from '../errors.js';

export const TEMPLATE_NAME = '__TemplateName__';

/** A file, or a folder where it has no content. Its path has `/` between its parts. */
export interface NewFile {
  readonly path: string;
  readonly content?: Buffer | undefined;
  readonly isExecutable?: boolean | undefined;
}

export interface Template {
  readonly files: readonly NewFile[];
  /** Set where the name becomes a Swift type: the ending that the template adds to it. */
  readonly typeSuffix?: string;
}

const MODEL = `import Foundation

//! generate codable
struct ${TEMPLATE_NAME}: Codable {
    let id: Int
}
`;

const VIEW_CONTROLLER = `import UIKit

final class ${TEMPLATE_NAME}ViewController: UIViewController {
    override func viewDidLoad() {
        super.viewDidLoad()
    }
}
`;

function builtIn(typeSuffix: string, text: string): () => Template {
  return () => ({ typeSuffix, files: [{ path: `${TEMPLATE_NAME}${typeSuffix}.swift`, content: Buffer.from(text) }] });
}

/** The built-in templates and those of every `.flycode/templates` at or above `folder`. The nearest of a name wins. */
export function templatesFor(folder: string): Map<string, () => Template> {
  const parent = path.dirname(folder);
  const templates =
    parent === folder
      ? new Map([
          ['model', builtIn('', MODEL)],
          ['viewcontroller', builtIn('ViewController', VIEW_CONTROLLER)],
        ])
      : templatesFor(parent);
  const home = path.join(folder, '.flycode', 'templates');
  for (const name of existsSync(home) ? readdirSync(home) : []) {
    const own = path.join(home, name);
    let read: Template | undefined;
    if (statSync(own, { throwIfNoEntry: false })?.isDirectory()) {
      templates.set(name, () => (read ??= { files: readFolder(own, '') }));
    }
  }
  return templates;
}

function readFolder(folder: string, prefix: string): NewFile[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => name !== '.DS_Store');
  return entries.flatMap((entry): NewFile[] => {
    const [file, name] = [path.join(folder, entry.name), prefix + entry.name];
    if (entry.isDirectory()) return [{ path: name }, ...readFolder(file, `${name}/`)];
    // A link could carry any file of this machine into the project.
    if (!entry.isFile()) throw new FlycodeError(`${file} is not a plain file. Put a copy of it in the template.`);
    return [{ path: name, content: readFileSync(file), isExecutable: (statSync(file).mode & 0o100) !== 0 }];
  });
}
