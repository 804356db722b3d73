import { lineOf } from '../model/conformance.js';
import { isKeysType } from '../model/frameworks.js';
import type { Located } from '../model/source-file.js';
import type { Context, Fit } from './generator.js';

/** Inserted once, for a person to fill in. It has no marker and is never checked. */
export const SAVE_STATE: readonly string[] = [
  'private enum CodingKeys: String, CodingKey {',
  '    case <#key#>',
  '}',
  '',
  'override open func saveState(to encoder: Any) throws {',
  '    guard let encoder = encoder as? Encoder else { return }',
  '    var container = encoder.container(keyedBy: CodingKeys.self)',
  '    <#Encode view controller state here#>',
  '    try super.saveState(to: encoder)',
  '}',
  '',
  'override open func restoreState(from decoder: Any) throws {',
  '    guard let decoder = decoder as? Decoder else { return }',
  '    let container = try decoder.container(keyedBy: CodingKeys.self)',
  '    // View is not yet loaded, insert _ = view if need to load view',
  '    <#Decode view controller state here#>',
  '    try super.restoreState(from: decoder)',
  '}',
  '',
  "// return a view controller, don't call restore on it, if this is a superclass that is not supposed to be saved",
  '// directly, can omit implementing this function if shouldSaveState return false',
  'open override class func viewController(using decoder: Any) throws -> UIViewController {',
  '    guard let decoder = decoder as? Decoder else { throw SaveStateError(.notStateDecoder) }',
  '    <#Create view controller here#>',
  '}',
  '',
  '// Return if we should save state on this controller (can change during controller lifetime)',
  'open override var shouldSaveState: Bool { true }',
];

/** Opted into like a generator, but written only once. */
export const saveState = {
  name: 'save-state',
  kinds: ['class'],
  fits: ({ hierarchy }: Context, type: Located): Fit =>
    lineOf(hierarchy, type).some((each) => each.type.declaration.inherits[0]?.name.endsWith('Controller'))
      ? 'fits'
      : 'whenAlone',
  lines({ declaration: { members, modifiers } }: Located): readonly string[] {
    if (members.some(({ name }) => name === 'saveState')) return [];
    const lines = SAVE_STATE.slice(members.some(({ name }) => isKeysType(name)) ? SAVE_STATE.indexOf('') + 1 : 0);
    // `open` draws a warning in a final class.
    return modifiers.includes('final') ? lines.map((line) => line.replace(/\bopen\b/, 'public')) : lines;
  },
};
