import path from 'node:path';
import type { NewFile } from './templates.js';

/** The files as a tree under the current folder. */
export function drawTree(files: readonly NewFile[]): string {
  const byFolder = new Map<string, NewFile[]>();
  for (const file of files) {
    const folder = path.posix.dirname(file.path);
    const siblings = byFolder.get(folder) ?? [];
    siblings.push(file);
    byFolder.set(folder, siblings);
  }
  const draw = (folder: string, stem: string): string[] =>
    (byFolder.get(folder) ?? []).flatMap((file, index, siblings) => {
      const isLast = index === siblings.length - 1;
      const row = `${stem}${isLast ? '└── ' : '├── '}${path.posix.basename(file.path)}${file.content ? '' : '/'}`;
      return [row, ...draw(file.path, stem + (isLast ? '    ' : '│   '))];
    });
  return ['.', ...draw('.', '')].join('\n');
}
