# The minimal standard generator of Park and Miller, whose products are exact in floating point. `state` is its seed.
function below(limit) {
  state = state * 48271 % 2147483647
  return int(state / 2147483647 * limit)
}

function any(words,    list) { return list[below(split(words, list, " ")) + 1] }
