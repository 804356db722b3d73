// The statements of `dictionaryRepresentation()`.
import { inWritingOrder, store, type Written } from '../dictionary.js';
import type { Path } from '../keys.js';
import { block, type Body, forEach } from '../lines.js';
import { literal } from '../swift.js';

const dictAt = (depth: number) => (depth === 0 ? 'dict' : `dict${depth}`);

/** Writes values under their paths. `dict1`, `dict2`… hold the path that is open, and are put back on leaving it. */
function pathWriter() {
  const open: string[] = [];
  let declared = 0;
  const moveTo = (parents: Path): string[] => {
    const lines: string[] = [];
    while (open.some((key, depth) => key !== parents[depth])) {
      const key = literal(open.pop() ?? '');
      lines.push(`${dictAt(open.length)}[${key}] = ${dictAt(open.length + 1)}`);
    }
    for (const key of parents.slice(open.length)) {
      const depth = open.push(key);
      const value = `${dictAt(depth - 1)}[${literal(key)}] as? [String: Any] ?? [String: Any]()`;
      lines.push(`${depth > declared ? 'var ' : ''}${dictAt(depth)} = ${value}`);
      declared = Math.max(declared, depth);
    }
    return lines;
  };
  const write = (property: Written, [path] = property.keys) => [
    ...moveTo(path.slice(0, -1)),
    ...store(`${dictAt(path.length - 1)}[${literal(path.at(-1) ?? '')}]`, property),
  ];
  return { write, close: () => moveTo([]) };
}

export function writeAll(properties: readonly Written[]): Body {
  const all = inWritingOrder(properties);
  const shared = pathWriter();
  const isUnconditional = (property: Written | undefined) => property?.branches.length === 0;
  return forEach(all, (property, index) => {
    if (isUnconditional(property))
      return [...shared.write(property), ...(isUnconditional(all[index + 1]) ? [] : shared.close())];
    const alone = pathWriter();
    const lines = [...alone.write(property), ...alone.close()];
    return property.keys[0].length > 1 ? block('do', lines) : lines;
  });
}
