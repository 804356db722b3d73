// Puts the runtime in a project, or brings it up to date, without stranding the archives that the project has written.
import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { FlycodeError } from '../../errors.js';
import { askGit } from '../../git/git.js';
import { readSource, replaceFile } from '../files.js';
import { isRepository, rootOf } from '../listing.js';
import { shownPath } from '../reviews.js';
import { RUNTIME_NAME } from '../runtime.js';
import { PARTS, type PartName } from './parts.js';
import { clashesIn, defaultsToMainActor, mayShareModule, relevantSources, type Source } from './survey.js';
import { DEFAULT_OPTIONS, recogniseRuntime, type RuntimeOptions, runtimeText } from './text.js';

/** What the command line asks for. What it leaves out is kept from the file, or found from the project. */
export type RuntimeRequest = Partial<RuntimeOptions> & { readonly force?: boolean };

const KEEPS_OBJECTS = 'It archives numbers as objects, as the runtime before it did, so existing archives still open.';
const REFRESH = 'Run `flycode regen --refresh` to have generated code use what is new in it.';
const FIRST_ARCHIVES = /flycode fingerprint = v1 \S*nscoding/;

function fileAt(target: string): string {
  const isFolder = target.endsWith('/') || statSync(target, { throwIfNoEntry: false })?.isDirectory();
  return isFolder ? path.join(target, RUNTIME_NAME) : target;
}

async function surroundings(file: string) {
  const absolute = path.resolve(file);
  const root = rootOf(path.dirname(absolute));
  const others = (await relevantSources(root)).filter((source) => source.file !== absolute);
  const neighbours = others.filter((source) => mayShareModule(root, source.file, absolute));
  return { root, others, neighbours, nonisolated: defaultsToMainActor(root, absolute) };
}

/** Nothing was written, and the message says how to go on. */
export class NameClash extends FlycodeError {}

function refuseClashes(
  command: string,
  neighbours: readonly Source[],
  parts: readonly PartName[],
  added: readonly PartName[],
): void {
  const twin = neighbours.find(({ text }) => recogniseRuntime(text));
  if (twin) {
    const remedy = 'Run `flycode runtime --update` to bring it up to date, or add --force if it is in another module';
    throw new FlycodeError(`Nothing was written, since ${shownPath(twin.file)} is the runtime already. ${remedy}.`);
  }
  const clashes = neighbours.flatMap((source) => clashesIn(source, added));
  if (clashes.length === 0) return;
  const clear = parts.filter((name) => !clashes.some(({ part }) => part === name || part === PARTS[name].needs));
  const leaveOut = clear.length > 0 ? `take the other parts with \`${command} --only ${clear.join(',')}\`, ` : '';
  throw new NameClash(
    [
      'The runtime was not written, since the project declares some of its names:',
      ...clashes.map(({ name, part, file, line }) => `  ${shownPath(file)}:${line}: ${name}, in the part "${part}"`),
      `Rename or remove them, ${leaveOut}or add --force if they are in another module.`,
    ].join('\n'),
  );
}

/** A runtime that was deleted in order to be written again is still in the last commit. */
async function committedText(root: string, file: string): Promise<string> {
  const name = path.relative(root, path.resolve(file)).replaceAll(path.sep, '/');
  return (isRepository(root) ? await askGit(root, ['show', `HEAD:${name}`]) : undefined) ?? '';
}

function refuseToReplace(file: string, request: RuntimeRequest): string {
  const text = readSource(file).replaceAll('\r\n', '\n');
  const found = recogniseRuntime(text);
  if (found && text === runtimeText({ ...found.options, ...request })) return `${file} is up to date.`;
  const remedy = found
    ? 'It is another version of the runtime: add --update to replace it and keep its archives readable'
    : 'Name another file, or delete it and run this again';
  throw new FlycodeError(`${file} holds other text, so it was left alone. ${remedy}.`);
}

/** Writes the runtime to a file, or into a folder, and says what it did. A file that exists is never replaced. */
export async function writeRuntime(target: string, request: RuntimeRequest = {}): Promise<string> {
  const file = fileAt(target);
  if (existsSync(file)) return refuseToReplace(file, request);
  const { root, others, neighbours, nonisolated } = await surroundings(file);
  const earlier = [await committedText(root, file), ...others.map(({ text }) => text)];
  const hadObjects = earlier.some((text) => recogniseRuntime(text)?.options.form === 'objects');
  const options: RuntimeOptions = {
    ...DEFAULT_OPTIONS,
    nonisolated,
    ...(hadObjects && { form: 'objects' }),
    ...request,
  };
  if (!request.force) refuseClashes(`flycode runtime ${file}`, neighbours, options.parts, options.parts);
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, runtimeText(options), { flag: 'wx' });

  const wrote = `Wrote ${file}. Add it to your target.`;
  if (request.form !== undefined || !options.parts.includes('archives')) return wrote;
  if (hadObjects) return `${wrote} ${KEEPS_OBJECTS}`;
  if (!others.some(({ text }) => FIRST_ARCHIVES.test(text))) return wrote;
  return `${wrote}\nIf you have archives that the runtime of flycode 0.1 wrote, run \`flycode runtime --update --archives objects\`.`;
}

async function updateFile(file: string, request: RuntimeRequest): Promise<string> {
  const before = readSource(file);
  const found = recogniseRuntime(before);
  if (!found) throw new FlycodeError(`${file} is not flycode's runtime, so it was left alone.`);
  if (!found.isUnchanged && !request.force) {
    const remedy = 'Move what you want to keep to another file, then add --force';
    throw new FlycodeError(`${file} was changed after flycode wrote it, so it was left alone. ${remedy}.`);
  }
  const { neighbours, nonisolated } = await surroundings(file);
  const options = { ...found.options, ...(nonisolated && { nonisolated }), ...request };
  const added = options.parts.filter((part) => !found.options.parts.includes(part));
  if (added.length > 0 && !request.force) refuseClashes('flycode runtime --update', neighbours, options.parts, added);
  const after = runtimeText(options).replaceAll('\n', before.includes('\r\n') ? '\r\n' : '\n');
  if (after === before) return `${file} is up to date.`;
  replaceFile(file, before, after);
  const keepsObjects = found.options.form === 'objects' && options.form === 'objects';
  const gainsCopier = !before.includes('FlycodeCopier') && after.includes('FlycodeCopier');
  return [`Updated ${file}.`, ...(keepsObjects ? [KEEPS_OBJECTS] : []), ...(gainsCopier ? [REFRESH] : [])].join(' ');
}

/** Updates the runtime at `target`, or else every one in the project, and says what it did with each. */
export async function* updateRuntime(target: string | undefined, request: RuntimeRequest): AsyncGenerator<string> {
  const sources = target === undefined ? await relevantSources(rootOf(process.cwd())) : [];
  const found = sources.filter(({ text }) => recogniseRuntime(text)).map(({ file }) => shownPath(file));
  const files = target === undefined ? found : [fileAt(target)];
  if (files.length === 0)
    throw new FlycodeError(
      `This project has no runtime to update. Run \`flycode runtime ${RUNTIME_NAME}\` to add one.`,
    );
  for (const file of files) yield await updateFile(file, request);
}
