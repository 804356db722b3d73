// What is known of Apple's frameworks without reading them.
const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** Protocols that supply no coding members and ask for no initializer. */
export const PLAIN_PROTOCOLS = names(
  'Codable Decodable Encodable Equatable Hashable Comparable Identifiable Sendable Error LocalizedError ' +
    'CustomStringConvertible CustomDebugStringConvertible ObservableObject AnyObject Copyable',
);

const OTHER_PROTOCOLS = names(
  'DictionaryConvertible JSONValue NSCoding NSSecureCoding NSCopying NSMutableCopying NSObjectProtocol Observable ' +
    'RawRepresentable OptionSet CaseIterable Sequence Collection BidirectionalCollection RandomAccessCollection ' +
    'MutableCollection RangeReplaceableCollection IteratorProtocol AsyncSequence AsyncIteratorProtocol CustomNSError ' +
    'CustomReflectable LosslessStringConvertible Strideable TextOutputStream Transferable Encoder Decoder Publisher ' +
    'Subscriber Subscription Cancellable NSFastEnumeration NSLocking NSItemProviderReading NSItemProviderWriting ' +
    'NSPasteboardReading NSPasteboardWriting NSDiscardableContent NSFilePresenter MKAnnotation MKOverlay QLPreviewItem ' +
    'UIActivityItemSource UIStateRestoring UIContentConfiguration UIViewControllerAnimatedTransitioning JSExport ' +
    'PersistentModel View FileDocument ReferenceFileDocument',
);

export const isKnownProtocol = (name: string) =>
  PLAIN_PROTOCOLS.has(name) ||
  OTHER_PROTOCOLS.has(name) ||
  /^(?:UI|NS|WK|MK|CL|CB|AV|SK|UN|URL|XML|AS|PH|MF|SF|CN|EK|AR|SCN|MT|PK|WC)\w*(?:Delegate|DataSource)$|^ExpressibleBy/.test(
    name,
  );

export const REFINES: ReadonlyMap<string, readonly string[]> = new Map([
  ['Codable', ['Decodable', 'Encodable']],
  ['NSSecureCoding', ['NSCoding']],
]);

/** Standard types that can be copied, and that are Sendable where what they hold is. */
export const isPlainValueType = (name: string) =>
  /^(?:String|Character|Bool|U?Int\d*|Double|Float|CGFloat|Decimal|TimeInterval|Date|Data|URL|UUID|Array|Set|Dictionary|Optional)$/.test(
    name,
  );

const NEVER_CODABLE = names(
  'Any AnyObject AnyHashable Error Result Codable Decodable Encodable Sendable Character Substring StaticString ' +
    'String.Encoding String.Index ObjectIdentifier Task Encoder Decoder JSONEncoder JSONDecoder HTTPURLResponse ' +
    'Bundle FileManager FileHandle UserDefaults NotificationCenter OperationQueue',
);

const NEVER_CODABLE_FAMILIES =
  /^(?:URL(?:Session|Request|Response)\w*|Dispatch\w+|\w*Formatter|NS[A-Z]\w*(?<!Range)|UI[A-Z]\w*(?<!Insets|Offset))$/;

/** The commonest types of the standard library and the frameworks that are not Codable. */
export const isNeverCodable = (name: string) => NEVER_CODABLE.has(name) || NEVER_CODABLE_FAMILIES.test(name);

const NOT_WRAPPERS = names(
  'IBOutlet IBInspectable IBOutletCollection GKInspectable NSCopying NSManaged ObservationIgnored ObservationTracked ' +
    'Attribute Relationship Transient',
);

export const isWrapper = (attribute: string) =>
  /^\p{Lu}/u.test(attribute) && !NOT_WRAPPERS.has(attribute) && !attribute.endsWith('Actor');

/** Wrappers that are not Codable themselves, so that only their values can be coded. */
export const UNCODED_WRAPPERS = names('Published State StateObject ObservedObject Binding AppStorage SceneStorage');

/** Attributes of a type that add no members, as a macro might. */
export const isPlainAttribute = (name: string) =>
  /^(?:\p{Ll}|_)/u.test(name) || /^(?:Observable|IBDesignable|UIApplicationMain|\w*Actor)$/.test(name);

/** The enum that lists a Codable type's keys is a member of that type, and no model of its own. */
export const isKeysType = (name: string) => name === 'CodingKeys';
