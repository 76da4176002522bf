include "stevia.mzn";

predicate fzn_circuit(array[int] of var int: x) = stevia_circuit(x, stevia_first(x));
