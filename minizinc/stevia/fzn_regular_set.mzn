include "stevia.mzn";

predicate fzn_regular_set(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d,
    int: q0, set of int: F) =
  stevia_regular(x, stevia_transitions(d), q0, [q | q in F]);

% The standard library's older name for it.
predicate fzn_regular(array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d,
    int: q0, set of int: F) =
  fzn_regular_set(x, Q, S, d, q0, F);
