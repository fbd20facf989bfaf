// Spec text to slots. parse.ts is the twin, with the same checks in the same order.
// A segment is parsed by a type that takes that segment alone, so the checker's cache serves `:owner` a thousand times.
import type { IsWide } from '../problem.types.js'
import type * as say from '../sentences.js'
import type { Output, TypeProblem } from '../values/value-type.types.js'

export interface Slot<Name extends string = string, Type extends string = string, Optional extends boolean = boolean> {
  readonly name: Name
  readonly type: Type
  readonly optional: Optional
}

/** A spec that is good. One that is bad parses to its sentence, and one that is not a literal to `false`. */
export interface Parsed<Named extends Slot = Slot, Splats extends Slot[] = Slot[], CustomName = unknown> {
  readonly named: Named
  readonly splats: Splats
  readonly customName: CustomName
}

export type SentenceOf<Slots> = Slots extends string ? Slots : never

export type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9'
// biome-ignore format: the alphabet reads best on one line
export type Letter = 'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h' | 'i' | 'j' | 'k' | 'l' | 'm' | 'n' | 'o' | 'p' | 'q' | 'r' | 's' | 't' | 'u' | 'v' | 'w' | 'x' | 'y' | 'z'
export type WordCharacter = Letter | Uppercase<Letter> | Digit | '_'
type Escapable = '-' | ':' | '*' | '(' | ')' | '{' | '}' | '[' | ']' | '|'
type Special = Exclude<Escapable, '-'> | '\\' | '?' | '#'

interface StrayCharacter {
  '\\': typeof say.badEscape
  '{': typeof say.braces
  '}': typeof say.braces
  '?': typeof say.queryInSpec
  '#': typeof say.fragmentInSpec
}

// biome-ignore format: one case a line
type ReadName<Text, Name extends string = ''> =
  Text extends `${infer Next}${infer Rest}` ? Next extends WordCharacter ? ReadName<Rest, `${Name}${Next}`> : EndName<Text, Name> : [Name, Text]

// biome-ignore format: one case a line
type EndName<Text, Name extends string> =
  Name extends '' ? [Name, Text] :
  Text extends `-${infer Next extends WordCharacter}${infer Rest}` ? ReadName<Rest, `${Name}-${Next}`> :
  [Name, Text]

/** U+0300 to U+036F. */
type CombiningMarks =
  '\u0300\u0301\u0302\u0303\u0304\u0305\u0306\u0307\u0308\u0309\u030a\u030b\u030c\u030d\u030e\u030f\u0310\u0311\u0312\u0313\u0314\u0315\u0316\u0317\u0318\u0319\u031a\u031b\u031c\u031d\u031e\u031f\u0320\u0321\u0322\u0323\u0324\u0325\u0326\u0327\u0328\u0329\u032a\u032b\u032c\u032d\u032e\u032f\u0330\u0331\u0332\u0333\u0334\u0335\u0336\u0337\u0338\u0339\u033a\u033b\u033c\u033d\u033e\u033f\u0340\u0341\u0342\u0343\u0344\u0345\u0346\u0347\u0348\u0349\u034a\u034b\u034c\u034d\u034e\u034f\u0350\u0351\u0352\u0353\u0354\u0355\u0356\u0357\u0358\u0359\u035a\u035b\u035c\u035d\u035e\u035f\u0360\u0361\u0362\u0363\u0364\u0365\u0366\u0367\u0368\u0369\u036a\u036b\u036c\u036d\u036e\u036f'

/** Whether text after a name reads as more of it, as the `ño` of `:año` does. A script with no case does not. */
// biome-ignore format: one case a line
type ContinuesName<Text> =
  Text extends `${infer Next}${string}`
    ? Uppercase<Next> extends Lowercase<Next> ? (CombiningMarks extends `${string}${Next}${string}` ? true : false) : true
    : false

/** One item for each `[` in `Text`, on top of `Open`. */
type Opened<Text, Open extends 0[]> = Text extends `${string}[${infer Rest}` ? Opened<Rest, [...Open, 0]> : Open

// biome-ignore format: one case a line
type CloseBracket<Text, Inside extends string = '', Open extends 0[] = []> =
  Text extends `${infer Head}]${infer Rest}`
    ? Opened<Head, Open> extends [0, ...infer StillOpen extends 0[]]
      ? CloseBracket<Rest, `${Inside}${Head}]`, StillOpen>
      : [`${Inside}${Head}`, Rest]
    : false

type Unwrapped<Name, Type extends string> = [Name, Type] extends ['*' | '**', `ArrayRef[${infer Item}]`] ? Item : Type

/** What came last in a segment. */
type Before = 'nothing' | 'text' | 'value'

// biome-ignore format: one case a line
type Scan<Text, CustomName, Slots extends Slot[], Last extends Before> =
  Text extends `:${infer Rest}`
    ? ReadName<Rest> extends [infer Name extends string, infer After]
      ? ContinuesName<After> extends true ? typeof say.foreignName :
        Name extends '' ? typeof say.unnamed :
        Name extends 'splat' | 'captures' | '__proto__' ? say.Reserved<Name> :
        ScanType<After, CustomName, Slots, Last, Name>
      : never :
  Text extends `**${infer Rest}` ? ScanType<Rest, CustomName, Slots, Last, '**'> :
  Text extends `*${infer Rest}` ? ScanType<Rest, CustomName, Slots, Last, '*'> :
  Text extends `\\${infer _ extends Escapable}${infer Rest}` ? Scan<Rest, CustomName, Slots, 'text'> :
  Text extends `${infer Next}${infer Rest}`
    ? Next extends keyof StrayCharacter ? StrayCharacter[Next] :
      Next extends Special ? typeof say.regexSyntax :
      Scan<Rest, CustomName, Slots, 'text'> :
  Slots

// biome-ignore format: one case a line
type ScanType<Text, CustomName, Slots extends Slot[], Last extends Before, Name extends string> =
  Last extends 'value' ? typeof say.adjacent :
  Text extends `[${infer Rest}`
    ? CloseBracket<Rest> extends [infer Type extends string, infer After]
      ? [TypeProblem<Unwrapped<Name, Type>, CustomName>] extends [never]
        ? ScanOptional<After, CustomName, Slots, Name, Unwrapped<Name, Type>>
        : TypeProblem<Unwrapped<Name, Type>, CustomName>
      : typeof say.unclosed :
  ScanOptional<Text, CustomName, Slots, Name, ''>

// biome-ignore format: one case a line
type ScanOptional<Text, CustomName, Slots extends Slot[], Name extends string, Type extends string> =
  Text extends `?${infer Rest}`
    ? Rest extends `${WordCharacter}${string}` ? typeof say.queryInSpec :
      Scan<Rest, CustomName, [...Slots, Slot<Name, Type, true>], 'value'> :
  Scan<Text, CustomName, [...Slots, Slot<Name, Type, false>], 'value'>

type IsSoleOptional<Text, Slots> = [Text, Slots] extends [`${':' | '*'}${string}?`, [Slot<string, string, true>]]
  ? true
  : false

// biome-ignore format: one case a line
type ScanSegment<Text, CustomName, Slots = Scan<Text, CustomName, [], 'nothing'>> =
  Slots extends Slot[]
    ? '**' extends Slots[number]['name']
      ? [Text, Slots] extends [`**${string}`, [Slot<'**', string, false>]] ? Slots :
        IsSoleOptional<Text, Slots> extends true ? Slots :
        typeof say.crowdedMegasplat
      : Slots
    : Slots

/** The slots of a segment. */
// biome-ignore format: one case a line
type Segment<Text extends string, CustomName> =
  Text extends '' | '.' | '..' ? typeof say.badSegment :
  IsWide<Text> extends true ? false :
  Text extends `${string}${Special}${string}` ? SpecialSegment<Text, CustomName> :
  []

// biome-ignore format: one case a line
type SpecialSegment<Text, CustomName> =
  Text extends `?${infer Rest}`
    ? ScanSegment<Rest, CustomName> extends infer Slots
      ? Slots extends string ? Slots : IsSoleOptional<Rest, Slots> extends true ? Slots : typeof say.queryInSpec
      : never :
  ScanSegment<Text, CustomName>

// biome-ignore format: one case a line
type AddSlot<SoFar, Next extends Slot> =
  SoFar extends Parsed
    ? ['**', true] extends [SoFar['splats'][number]['name'], Next['optional'] | (Next['name'] extends '**' ? true : false)] ? typeof say.afterMegasplat :
      Next['name'] extends '*' | '**' ? Parsed<SoFar['named'], [...SoFar['splats'], Next], SoFar['customName']> :
      Next['name'] extends SoFar['named']['name'] ? say.UsedTwice<Next['name']> :
      Parsed<SoFar['named'] | Next, SoFar['splats'], SoFar['customName']>
    : SoFar

// biome-ignore format: one case a line
type AddSegment<SoFar, Slots> =
  Slots extends [] ? SoFar :
  Slots extends [infer Next extends Slot, ...infer Rest] ? AddSegment<AddSlot<SoFar, Next>, Rest> :
  SoFar extends Parsed ? Slots : SoFar

type Step<SoFar, Text extends string> = SoFar extends Parsed
  ? AddSegment<SoFar, Segment<Text, SoFar['customName']>>
  : SoFar

// biome-ignore format: one case a line
type Walk<SoFar, Text extends string> =
  Text extends `${infer Head}/${infer Rest}` ? Walk<Step<SoFar, Head>, Rest> :
  Text extends '' | '?' ? SoFar :
  Step<SoFar, Text>

/** The locales that the type of a `:locale` is sure to refuse. A custom type may take any. */
type Refused<Locales, Each> =
  Each extends Slot<'locale', infer Type extends `Enum[${string}]`>
    ? Type extends `${string}|${string}`
      ? never
      : Exclude<Locales, Output<Type, unknown>>
    : never

/** A `:locale` that the spec has is the same value, and takes the keys of the translations alone. */
// biome-ignore format: one case a line
type AddLocale<SoFar, Type extends string> =
  SoFar extends Parsed
    ? [Refused<Output<Type, unknown>, SoFar['named']>] extends [never]
      ? Parsed<Exclude<SoFar['named'], { name: 'locale' }> | Slot<'locale', Type, false>, SoFar['splats'], SoFar['customName']>
      : say.RefusedLocale<Refused<Output<Type, unknown>, SoFar['named']> & string>
    : SoFar

// addresses.types.ts writes the two marks.
// biome-ignore format: one case a line
export type Parse<Spec extends string, CustomName> =
  Spec extends `/${infer Rest}` ? Walk<Parsed<never, [], CustomName>, Rest> :
  Spec extends `{subdomain ${infer Labels}}${infer Rest}` ? Step<Parse<Rest, CustomName>, Labels> :
  Spec extends `{:locale ${infer Locales}}${infer Rest}` ? AddLocale<Parse<Rest, CustomName>, `Enum[${Locales}]`> :
  Walk<Parsed<never, [], CustomName>, Spec>
