include "stevia.mzn";

predicate fzn_subcircuit_reif(array[int] of var int: x, var bool: b) =
  stevia_subcircuit_reif(x, stevia_first(x), b);
