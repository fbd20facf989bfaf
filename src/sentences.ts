// What is wrong with a declaration, in the words that both `tsc` and the thrown error use.
// They hold no quote or backslash, which the compiler would print escaped.

export const unnamed = 'a colon needs a name, as in :id'
export const foreignName = 'a name takes only a-z, A-Z, 0-9 and _; if text follows it, give it a type, as in :a[Str]ño'
export const unclosed = 'a [ is not closed'
export const adjacent = 'put literal text between two values'
export const crowdedMegasplat = '** must be alone in its segment, or before a literal suffix'
export const afterMegasplat = 'no **, optional value or RegExp can follow **'
export const braces = 'write :id or :id[Int] in place of braces'
export const regexSyntax = 'for regex syntax, write an Enum or a RegExp route'
export const queryInSpec = 'a query goes in the query option'
export const fragmentInSpec = 'a fragment goes in the hash option'
export const badSegment = 'a segment cannot be empty, . or ..'
export const badEscape = 'a backslash escapes only :*(){}[]|-'
export const badName = 'a route name is text with no leading /'
export const badMethods = 'write methods and a spec, as in GET,POST /x'

export type UsedTwice<Name extends string> = `the parameter ${Name} is used twice`
export const usedTwice = <Name extends string>(name: Name): UsedTwice<Name> => `the parameter ${name} is used twice`

export type Reserved<Name extends string> = `the name ${Name} is reserved`
export const reserved = <Name extends string>(name: Name): Reserved<Name> => `the name ${name} is reserved`

export type UnknownType<Text extends string> = `[${Text}] is not a type, as [Int] and [Enum[a,b]] are`
export const unknownType = <Text extends string>(text: Text): UnknownType<Text> =>
  `[${text}] is not a type, as [Int] and [Enum[a,b]] are`

export type NameTaken<Name extends string> = `the route name ${Name} is used twice`
export const nameTaken = <Name extends string>(name: Name): NameTaken<Name> => `the route name ${name} is used twice`

export type TypeTaken<Name extends string> = `the type name ${Name} is used twice`
export const typeTaken = <Name extends string>(name: Name): TypeTaken<Name> => `the type name ${name} is used twice`

export const badSubdomain = 'a subdomain is labels joined by dots, each lower-case text or one required :name'
export const noLocales = 'a map of specs needs at least one locale'
export const translatedRegExp = 'a RegExp route cannot be translated; declare it outside the map'
export const translatedSubdomain = 'give a string; to translate, give each route a map of specs'
export const mixedMethods = 'every translation names the same methods'
export const movedRegExp = 'was is a list of old specs, for a route that has links'
export const notQueryType = 'a query key takes the name of a type, such as Int; give a schema a name in defineRoutes'

export const badLenient = 'lenient is true or false, for a route that declares query keys'

export const defaultOfList = 'a list takes no default; an absent list is []'
export const defaultOfOptional = 'a key with a default needs no ?, as in Int=1'

export type BadDefault<
  Type extends string,
  Text extends string,
> = `the default in ${Type}=${Text} is not a valid ${Type}`
export const badDefault = <Type extends string, Text extends string>(type: Type, text: Text): BadDefault<Type, Text> =>
  `the default in ${type}=${text} is not a valid ${type}`

export type BadLocale<Key extends string> = `the locale ${Key} is not letters, digits, - and _`
export const badLocale = <Key extends string>(key: Key): BadLocale<Key> =>
  `the locale ${key} is not letters, digits, - and _`

export type RefusedLocale<Key extends string> = `the type of :locale rejects the locale ${Key}`
export const refusedLocale = <Key extends string>(key: Key): RefusedLocale<Key> =>
  `the type of :locale rejects the locale ${key}`

export type PrefixLacks<Key extends string> = `the prefix lacks the locale ${Key}, which a route under it has`
export const prefixLacks = <Key extends string>(key: Key): PrefixLacks<Key> =>
  `the prefix lacks the locale ${key}, which a route under it has`

export type ParamsDiffer<Key extends string> = `the ${Key} spec differs from the others in its params`
export const paramsDiffer = <Key extends string>(key: Key): ParamsDiffer<Key> =>
  `the ${key} spec differs from the others in its params`

export type OldSpecLacks<Spec extends string, Name extends string> = `the old spec ${Spec} lacks the parameter ${Name}`
export const oldSpecLacks = <Spec extends string, Name extends string>(
  spec: Spec,
  name: Name,
): OldSpecLacks<Spec, Name> => `the old spec ${spec} lacks the parameter ${name}`
