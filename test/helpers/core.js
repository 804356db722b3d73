import { keysIn, sourceFile } from '#src/model/source-file';
import { check, regenerate } from '#src/library';
import { requestOf } from '#src/project/settings-format';
import { optIn } from '#src/review/opt-in';
import { reviewFile } from '#src/review/review-file';

export { check, regenerate };

export const regen = (source, options) => regenerate(source, options).text;

export const verdicts = (source, options) => check(source, options).map(({ verdict }) => verdict);

function projectOf(files) {
  const parsed = new Map(Object.entries(files).map(([path, text]) => [path, sourceFile(path, text)]));
  const projectFiles = {
    pathsWith: (key) => [...parsed.values()].filter((file) => keysIn(file).has(key)).map(({ path }) => path),
    file: (path) => parsed.get(path),
  };
  return { parsed, projectFiles };
}

/** What `flycode generate` makes of a file, in a project that has `others` too. */
export function generate(names, source, { others = {}, ...choice } = {}) {
  const { parsed, projectFiles } = projectOf({ ...others, 'A.swift': source });
  const { review, skipped } = optIn(parsed.get('A.swift'), projectFiles, names.split(','), choice, requestOf({}));
  return {
    text: review.text,
    errors: review.remaining.map(({ message }) => message),
    skipped: skipped.map(({ generator, type, reason }) => `${generator} for ${type.declaration.qualified}: ${reason}`),
  };
}

/** Reviews each of `files` in a project that has them all. */
export function reviewProject(files, { settings = {}, ...request } = {}) {
  const { parsed, projectFiles } = projectOf(files);
  return [...parsed.values()].map((file) =>
    reviewFile(file, projectFiles, { ...request, ...requestOf(settings, request.all) }),
  );
}

/** The generators of each managed type, as `{ Person: 'cast,init' }`. */
export function managed(files, request) {
  const types = reviewProject(typeof files === 'string' ? { 'A.swift': files } : files, request).flatMap(
    (review) => review.types,
  );
  return Object.fromEntries(
    types
      .filter(({ verdict }) => verdict)
      .map(({ type, generators }) => [type.declaration.qualified, generators.join()]),
  );
}

/** The properties of the first type, as `name: Type`. */
export function properties(source) {
  const [{ context, types }] = reviewProject({ 'A.swift': source });
  const { all, damage } = context.properties(types[0].type);
  if (damage) throw damage;
  return all.map(({ name, type }) => `${name}: ${type?.text ?? 'unknown'}`);
}

/** `text` with one change, which must apply. */
export function changed(text, from, to) {
  const result = text.replace(from, to);
  if (result === text) throw new Error(`No ${from} in:\n${text}`);
  return result;
}
