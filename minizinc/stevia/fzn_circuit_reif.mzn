include "stevia.mzn";

predicate fzn_circuit_reif(array[int] of var int: x, var bool: b) =
  stevia_circuit_reif(x, stevia_first(x), b);
