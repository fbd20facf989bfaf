/** Gives a function that works out the value of each key once. */
export function memo<Key, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>()
  return (key) => {
    if (!known.has(key)) known.set(key, work(key))
    return known.get(key) as Value
  }
}

/** Works a result out once for each object, and does not keep the object alive. */
export function weakMemo<Key extends object, Result>(workOut: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>()
  return (key) => {
    let result = results.get(key)
    if (result === undefined) {
      result = workOut(key)
      results.set(key, result)
    }
    return result
  }
}

/** Gives a function that works out its value when it is first asked. */
export function lazy<Value>(work: () => Value): () => Value {
  let known: { value: Value } | undefined
  return () => {
    known ??= { value: work() }
    return known.value
  }
}
