// Spec text to slots. parse.ts is the twin, with the same checks in the same order.
// A segment is parsed by a type that takes that segment alone, so the checker's cache serves `:owner` a thousand times.
import type { IsWide } from '../problem.types.js'
import type * as say from '../sentences.js'
import type { TypeProblem } from '../values/value-type.types.js'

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

type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9'
// biome-ignore format: the alphabet reads best on one line
type Letter = 'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h' | 'i' | 'j' | 'k' | 'l' | 'm' | 'n' | 'o' | 'p' | 'q' | 'r' | 's' | 't' | 'u' | 'v' | 'w' | 'x' | 'y' | 'z'
type WordCharacter = Letter | Uppercase<Letter> | Digit | '_'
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
      ? Name extends '' ? typeof say.unnamed :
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
  Text extends `?${infer Rest}`
    ? ScanSegment<Rest, CustomName> extends infer Slots
      ? Slots extends string ? Slots : IsSoleOptional<Rest, Slots> extends true ? Slots : typeof say.queryInSpec
      : never :
  Text extends `${string}${Special}${string}` ? ScanSegment<Text, CustomName> :
  []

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

export type Parse<Spec extends string, CustomName> = Spec extends `/${infer Rest}`
  ? Walk<Parsed<never, [], CustomName>, Rest>
  : Walk<Parsed<never, [], CustomName>, Spec>
