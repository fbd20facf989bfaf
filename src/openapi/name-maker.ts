/** Gives a function that hands out each name once, and after that with `_2`, `_3` and so on. */
export function nameMaker(reserved: Iterable<string>): (wanted: string) => string {
  const taken = new Set(reserved)
  const lastNumbers = new Map<string, number>()
  return (wanted) => {
    let name = wanted
    let number = lastNumbers.get(wanted) ?? 1
    while (taken.has(name)) name = `${wanted}_${++number}`
    lastNumbers.set(wanted, number)
    taken.add(name)
    return name
  }
}
