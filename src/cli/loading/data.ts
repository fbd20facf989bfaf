// JSON and YAML text as data.

/** Real descriptions nest a few dozen levels. Far deeper ones would overflow the stack of whatever walks them. */
export const MAX_NESTING = 500

const TOO_DEEP = `it is nested more than ${MAX_NESTING} levels deep`

/** Hears of a key that one object has twice. The later value stays. */
export type OnRepeat = (key: string) => void

function endOfString(text: string, start: number): number {
  let at = start + 1
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1
  return at
}

/** Looks for what `JSON.parse` passes over: depth, and repeated keys. */
function scanJson(text: string, onRepeat: OnRepeat | undefined): void {
  const open: Set<string>[] = []
  let lastString = ''
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (character === '"') {
      const end = endOfString(text, at)
      lastString = text.slice(at + 1, end)
      at = end
    } else if (character === '{' || character === '[') {
      if (open.push(new Set()) > MAX_NESTING) throw new Error(TOO_DEEP)
    } else if (character === '}' || character === ']') open.pop()
    else if (character === ':' && onRepeat) {
      if (open.at(-1)?.has(lastString)) onRepeat(lastString)
      open.at(-1)?.add(lastString)
    }
  }
}

export function parseJson(text: string, onRepeat?: OnRepeat): unknown {
  scanJson(text, onRepeat)
  return JSON.parse(text)
}

type Yaml = typeof import('js-yaml')

const MAX_MERGED_KEYS = 1_000_000

/** Gives a function that reads YAML. The parser loads here, so that no other command pays for it. */
export async function yamlParser(): Promise<(text: string, onRepeat: OnRepeat) => unknown> {
  const yaml = await import('js-yaml')
  return (text, onRepeat) => {
    const schema = schemaFor(yaml, onRepeat)
    try {
      return yaml.load(text, { schema, json: true, maxDepth: MAX_NESTING, maxTotalMergeKeys: MAX_MERGED_KEYS })
    } catch (error) {
      if (!(error instanceof yaml.YAMLException)) throw error
      const place = error.mark ? ` at line ${error.mark.line + 1}, column ${error.mark.column + 1}` : ''
      throw new Error(error.reason.includes('maxDepth') ? TOO_DEEP : error.reason + place)
    }
  }
}

function schemaFor(yaml: Yaml, onRepeat: OnRepeat): Yaml['CORE_SCHEMA'] {
  // A number that would be written back in another way, such as 2.10 or 010, stays the text that it is.
  const numbers = [yaml.intCoreTag, yaml.floatCoreTag].map((tag) =>
    yaml.defineScalarTag<number | string>(tag.tagName, {
      ...tag,
      resolve(source, ...rest) {
        const value = tag.resolve(source, ...rest)
        return typeof value === 'number' && `${value}` !== source ? source : value
      },
    }),
  )
  const map: Yaml['mapTag'] = {
    ...yaml.mapTag,
    addPair(object, key, value) {
      if (yaml.mapTag.has(object, key)) onRepeat(`${key}`)
      return yaml.mapTag.addPair(object, key, value)
    },
  }
  // A tag of another tool, such as CloudFormation's !Sub, is read as the plain value under it.
  const foreign = [yaml.strTag, yaml.seqTag, yaml.mapTag].flatMap((tag) =>
    ['!', 'tag:'].map((tagName) => ({ ...tag, tagName, matchByTagPrefix: true })),
  )
  return yaml.CORE_SCHEMA.withTags(yaml.mergeTag, numbers, map, foreign)
}
