include "stevia.mzn";

predicate fzn_regular_reif(array[int] of var int: x, int: Q, int: S, array[int, int] of int: d,
    int: q0, set of int: F, var bool: b) =
  stevia_regular_reif(x, stevia_transitions(d), q0, [q | q in F], b);
