import { keysIn, NO_OTHER_FILES, sourceFile } from '#src/model/source-file';
import { templatePath } from '#src/model/template-regions';
import { check, regenerate } from '#src/library';
import { requestOf } from '#src/project/settings-format';
import { optIn } from '#src/review/opt-in';
import { reviewFile } from '#src/review/review-file';

export { check, regenerate };

export const regen = (source, options) => regenerate(source, options).text;

export const verdicts = (source, options) => check(source, options).map(({ verdict }) => verdict);

/** The library's functions, for a file in a project that has these templates, as `{ name: text }`. */
export function withTemplates(texts) {
  const templates = Object.entries(texts).map(([name, text]) => ({ name, text, path: templatePath(name) }));
  const projectFiles = { ...NO_OTHER_FILES, templatesOf: () => templates };
  const review = (source, { settings = {}, ...request } = {}) =>
    reviewFile(sourceFile('source.swift', source), projectFiles, { ...request, ...requestOf(settings, request.all) });
  const regenerate = (source, options) => {
    const { text, remaining, warnings } = review(source, { ...options, write: true });
    return { text, findings: remaining, warnings };
  };
  return {
    projectFiles,
    regenerate,
    regen: (source, options) => regenerate(source, options).text,
    check: (source, options) => review(source, options).findings,
  };
}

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
