// Generated code before it is laid out.

/** Lines of Swift, indented with four spaces for each level. They get the file's own indentation when written. */
export type Lines = readonly string[];

/** The lines that are about one property or case. */
export interface Statements {
  readonly property: string;
  /** The keys that they read or write, each as the parts of its path. */
  readonly keys?: readonly (readonly string[])[] | undefined;
  readonly lines: Lines;
}

export type Body = readonly (string | Statements)[];

export function linesOf(body: Body): string[] {
  const lines: string[] = [];
  for (const each of body) for (const line of typeof each === 'string' ? [each] : each.lines) lines.push(line);
  return lines;
}

export const indented = (lines: Lines) => lines.map((line) => line && `    ${line}`);

export const block = (opening: string, lines: Lines) => [`${opening} {`, ...indented(lines), '}'];

export const ifElse = (condition: string, then: Lines, otherwise: Lines) => [
  `if ${condition} {`,
  ...indented(then),
  '} else {',
  ...indented(otherwise),
  '}',
];

/** Swift that a person wrote. Among facts it is hashed as formatters leave it, so that formatting makes nothing stale. */
export interface Code {
  readonly swift: string;
  /** For a value, the type that it is of. Formatters trade `T()` for `.init()` there. */
  readonly ofType?: string;
}

/** The `#if` branches around something, outermost first. Each has its own clause last, after those before it. */
export type Branches = readonly (readonly Code[])[];

export const branchesOf = (conditions: readonly { readonly clauses: readonly string[] }[]): Branches =>
  conditions.map(({ clauses }) => clauses.map((swift) => ({ swift })));

const startsWith = (clauses: readonly Code[] = [], start: readonly Code[] = []) =>
  start.length > 0 && start.every(({ swift }, index) => swift === clauses[index]?.swift);

/** The `#if`, `#else` and `#endif` lines that lead from inside some branches to inside others. */
export function branchChanges(from: Branches, to: Branches): string[] {
  let shared = 0;
  while (startsWith(to[shared], from[shared]) && to[shared]?.length === from[shared]?.length) shared += 1;
  const clausesPassed = startsWith(to[shared], from[shared]) ? (from[shared]?.length ?? 0) : 0;
  const closed = from.slice(shared + (clausesPassed > 0 ? 1 : 0));
  const opened = to.slice(shared).flatMap((clauses, depth) => clauses.slice(depth === 0 ? clausesPassed : 0));
  return [...closed.map(() => '#endif'), ...opened.map(({ swift }) => swift)];
}

/** Whether two places can be compiled together, as far as their branches show. */
export const canBeTogether = (a: Branches, b: Branches) =>
  !a.some((x) => b.some((y) => x[0]?.swift === y[0]?.swift && x.length !== y.length));

interface Item {
  readonly name: string;
  readonly branches: Branches;
  readonly keys?: Statements['keys'];
}

/** The statements for each property or case, under its own `#if` conditions. */
export function forEach<Each extends Item>(items: readonly Each[], write: (item: Each, index: number) => Lines): Body {
  const body: (string | Statements)[] = [];
  let open: Branches = [];
  for (const [index, item] of items.entries()) {
    const lines = write(item, index);
    if (lines.length === 0) continue;
    if (open.length + item.branches.length > 0) body.push(...branchChanges(open, item.branches));
    open = item.branches;
    body.push({ property: item.name, keys: item.keys, lines });
  }
  return [...body, ...branchChanges(open, [])];
}
