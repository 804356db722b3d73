// What default rules of SwiftFormat and `swiftlint --fix` do to the fixtures, after those tools' documentation.
const replace = (pattern, replacement) => (text) => text.replace(pattern, replacement);

export const RULES = {
  'spaceAroundComments, comment_spacing': replace(/\/\/!/g, '// !'),
  docComments: replace(/^( *)\/\/ ?(?=(?:!|Add custom).*\n *(?:\w+ )*(?:let|var|case|class|struct|enum) )/gm, '$1/// '),
  assertionFailures: replace(/assert\(false, /g, 'assertionFailure('),
  blankLinesAroundMark: replace(/^\/\/ MARK.*\n/gm, '\n$&\n'),
  'extensionAccessControl, on the extension': replace(
    /^extension \w+ \{\n(?: +(?:@objc )?public .*\n)[^]*?^\}/gm,
    (extension) => `public ${extension.replace(/^( {4}(?:@objc )?)public /gm, '$1')}`,
  ),
  hoistTry: replace(/= nilEmpty\(try /g, '= try nilEmpty('),
  'hoistTry, inward': replace(/self = try (\.\w+\((?:\w+: )?)/g, 'self = $1try '),
  'hoistPatternLet, inline': replace(
    /case let (\.\S+?)\((.*)\):/g,
    (_, name, values) => `case ${name}(${values.replace(/value/g, 'let value')}):`,
  ),
  indent: (text) => text.replace(/^(?: {4})+/gm, (spaces) => ' '.repeat(spaces.length / 2)),
  modifierOrder: replace(/\b(public|open) (override|required)\b/g, '$2 $1'),
  numberFormatting: replace(/\b1000\b/g, '1_000'),
  redundantBackticks: replace(/(?<=[(,] ?)`(default|self|init|Type)`(?=:)|(?<=self\.)`(default)`/g, '$1$2'),
  'redundantFileprivate, private_over_fileprivate': replace(/^fileprivate /gm, 'private '),
  redundantInit: replace(/(?<== )(Margin)\.init\(/g, '$1('),
  'redundantNilInit, redundant_optional_initialization': replace(/^( *(?:public )?var \w+: \w+\?) = nil/gm, '$1'),
  redundantOptionalBinding: replace(/\b(if|guard) let (\w+) = \2\b/g, '$1 let $2'),
  redundantProperty: replace(/let (aCopy|dict) = (.*\n *\/\/.*Add custom.*\n) *return \1\n/g, 'return $2'),
  redundantPublic: replace(/^( +(?:@objc )?)public (?=var \S+: .* \{\n)/gm, '$1'),
  redundantReturn: replace(/(?<=\{(?: \/\/ Generated)?\n *)return (?=.*\n *\})(?!nil)/g, ''),
  redundantSelf: replace(/\bself\.(?=(?:v|dict1|object|set|bool)\b)/g, ''),
  redundantType: replace(/^( *(?:public )?var \w+: (\w+) = )\2\(/gm, '$1.init('),
  strongOutlets: replace(/(@IBOutlet .*)weak /g, '$1'),
  trailingClosures: replace(/flatMap\((\{ .* \})\)$/gm, 'flatMap $1'),
  trailing_comma: replace(/,(?=(?: \/\/.*)?\n *\])/g, ''),
  'trailingCommas, in calls': replace(/(?<=init\(.*)\) \{ \/\/ Generated Init/g, ',\n) { // Generated Init'),
  'typeSugar, syntactic_sugar': (text) => text.replace(/\bArray<(\w+)>/g, '[$1]').replace(/\bOptional<(\w+)>/g, '$1?'),
  unusedArguments: replace(
    /\(with zone:|(?<=\(from) decoder(?=: Decoder\) throws \{ \/\/ Generated\n *\/\/)/g,
    (used) => used.replace(/\w+(?=:?$)/, '_'),
  ),
  wrapFunctionBodies: replace(/^( *)((?:func|guard) .* \{) (.*) \}$/gm, '$1$2\n$1    $3\n$1}'),
  wrapMultilineStatementBraces: replace(/ (\{ \/\/ Generated Init)/g, '\n$1'),
};
