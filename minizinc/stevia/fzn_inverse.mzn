include "stevia.mzn";

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  stevia_inverse(f, stevia_first(f), invf, stevia_first(invf));
