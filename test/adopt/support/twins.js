// Compiles hand-written types beside their adopted twins, and feeds both the same JSON.
// The names of a model's own types end in `_`, where its twins get a suffix.
import { runSwift } from '../../helpers/swift.js';

const ODD_VALUES = [undefined, 'null', '"3"', '1.5', '[true]', '{}'];

function json(entries) {
  const names = [...new Set(entries.filter(({ value }) => value !== undefined).map(({ path }) => path[0]))];
  const members = names.map((name) => {
    const own = entries.filter(({ path, value }) => path[0] === name && value !== undefined);
    const whole = own.findLast(({ path }) => path.length === 1);
    return `${JSON.stringify(name)}:${whole?.value ?? json(own.map((each) => ({ ...each, path: each.path.slice(1) })))}`;
  });
  return `{${members.join()}}`;
}

/** Good values; each key and each two keys missing, null or mistyped; an extra key; and what is no object at all. */
export function inputsFor(fields) {
  const good = fields.map(({ path, values }) => ({ path, value: values[0] }));
  const changed = (entries, index, value) => entries.with(index, { ...entries[index], value });
  const single = fields.flatMap(({ values }, index) =>
    [...values, ...ODD_VALUES].map((value) => changed(good, index, value)),
  );
  const pairs = single.flatMap((entries) =>
    fields.flatMap((_, index) => [undefined, 'null', '[true]'].map((value) => changed(entries, index, value))),
  );
  const parents = fields.flatMap(({ path }) =>
    path.length > 1 ? ODD_VALUES.map((value) => [...good, { path: path.slice(0, -1), value }]) : [],
  );
  const extra = [...good, { path: ['extra'], value: '1' }];
  return [...new Set([...[good, extra, [], ...single, ...pairs, ...parents].map(json), 'null', '[]', '5'])];
}

const HARNESS = String.raw`
import Foundation

func describe(_ value: Any) -> String {
    var children: [Mirror.Child] = []
    for mirror in sequence(first: Mirror(reflecting: value), next: \.superclassMirror) { children += mirror.children }
    if children.isEmpty { return type(of: value) is AnyClass ? "object" : "\(value)" }
    return "(" + children.map { "\($0.label ?? ""):\(describe($0.value))" }.joined(separator: ",") + ")"
}

func outcome(_ type: any Decodable.Type, _ json: String) -> String {
    guard let value = try? JSONDecoder().decode(type, from: Data(json.utf8)) else { return "refused" }
    let encoder = JSONEncoder()
    encoder.outputFormatting = .sortedKeys
    let written = (value as? any Encodable).flatMap { try? encoder.encode($0) }
    return describe(value) + " " + String(decoding: written ?? Data(), as: UTF8.self)
}

func compare(_ name: String, _ types: [any Decodable.Type], _ inputs: String) {
    let results = inputs.split(separator: "\n").map { input in (input, types.map { outcome($0, String(input)) }) }
    if results.allSatisfy({ $0.1[0] == "refused" }) { print(name, "accepts no input") }
    if let (input, outcomes) = results.first(where: { Set($0.1).count > 1 }) { print(name, input, outcomes) }
}
`;

export const renamed = (source, suffix) => source.replace(/\b([A-Z][A-Za-z\d]*_)(?![\w"])/g, `$1${suffix}`);

/** Each model has `versions` of its source. Gives a line for each whose versions behave differently. */
export async function differences(t, models, shared) {
  const types = models.flatMap(({ versions }) => versions.map((source, index) => renamed(source, index)));
  const calls = models.map(({ name, versions, inputs }) => {
    const list = versions.map((_, index) => `${renamed(name, index)}.self`).join(', ');
    return `compare("${name}", [${list}], #"""\n${inputs.join('\n')}\n"""#)`;
  });
  const files = { 'Types.swift': [HARNESS, shared, ...types].join('\n'), 'main.swift': calls.join('\n') };
  return (await runSwift(t, files)).split('\n').filter(Boolean);
}
