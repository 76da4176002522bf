include "stevia.mzn";

predicate fzn_subcircuit(array[int] of var int: x) = stevia_subcircuit(x, stevia_first(x));
