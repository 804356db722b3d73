// The shapes of the lines that Zcode and flycode's v1 generators write. Where no stamp can tell whether code was
// edited, a line of any other shape is taken for a person's.
import { canonicalWords, isComment } from '../canonical.js';

const NAME = String.raw`[\p{L}\p{N}_]+`;

const SHAPES = [
  String.raw`[{}()]*(?:else\{)?|do\{|nil|dict|aCopy|true|get\{|set\{|default:|#.*|@objc.*`,
  String.raw`.*\{//Generated.*|//(?:Begin|End)outletasserts|extension.*\{|(?:try!?)?super\.[^{}]*`,
  String.raw`(?:self\.)?(?<same>${NAME})=(?:v|nil|selfValue|\k<same>)|iflet${NAME}(?:=${NAME})?\{`,
  String.raw`dict\d*\[""\]=(?:${NAME}(?:\?*\.jsonValue)?|Int\(.*timeIntervalSince1970.*)`,
  String.raw`(?:var|let)?dict\d*(?::\[String:Any\])?=(?:dict\d*\[""\]as.*|\[.*|super\..*)`,
  String.raw`(?:ifletv:.+|${NAME})=\(?(?:nilEmpty\()?(?:dict\.(?:value|any)\(for|[\w.]+\.parse).*`,
  String.raw`LogError\([.\w,]*""\)|assertionFailure\(""\)|assert\(${NAME}!=nil,""\)|if!awake.*|guardletsuperDict.*`,
  String.raw`ifletv=.+\.decode\(with:aDecoder,fromKey:""\).*|\[?${NAME}[?\]]?\.encode\(with:aCoder,forKey:""\)`,
  String.raw`(?:(?:\}else)?ifletv|${NAME})=(?:\w+\()*\(?(?:container[,.]|v\.decode\().*|if(?:letv=nested\(|container\.contains\().*\{|(?:let|var)?\w+=(?:de|en)coder\.container\(.*`,
  String.raw`(?:(?:${NAME}C|c)ontainer\d*|payload)\.encode\w*\(.*,forKey:\.${NAME}\)|(?:let|var)${NAME}=${NAME}\.nestedContainer\(.*`,
  String.raw`func(?:nested|nonEmpty|unlessEmpty|from(?:Millis|S)econds)\(.*|guardcount\.magnitude<.*|\w*Date\(timeIntervalSince1970:count.*|\(try\?parent.*|guardletparent.*|parent\.nested.*|throwDecodingError.*`,
  String.raw`case${NAME}(?:="")?|case(?:""|\..*):|self=\..*|switch.*\{`,
  String.raw`typealiasTypeOf.*|let(?:aCopy|(?:un)?archiver)=.*|unarchiver\.requiresSecureCoding=false|encode\(with:archiver\)`,
  String.raw`publicvar${NAME}:.*\{|.*\(forKey:""\).*|set\(newValue.*`,
];

// Made on first use: it takes milliseconds, and most runs of the hook never need it.
let shapes: RegExp | undefined;
const shapePattern = () => (shapes ??= new RegExp(`^(?:${SHAPES.join('|')})$`, 'u'));

export function looksGenerated(line: string): boolean {
  const words = canonicalWords(line);
  const [comment] = words.filter(isComment);
  if (comment !== undefined && !/^\/\/ (?:Generated|Begin outlet|End outlet)/.test(comment)) return false;
  return shapePattern().test(words.map((word) => (word.startsWith('"') ? '""' : word.replaceAll(' ', ''))).join(''));
}
