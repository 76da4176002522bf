% A sorting network (Batcher's odd-even merge) fixes y as soon as x is fixed, which a permutation does not.
% The functions have no `let`, on which MiniZinc 2.6 fails here.

function array[int] of var int: stevia_every_other(array[int] of var int: x, int: first) =
  [x[i] | i in first..length(x) where (i - first) mod 2 = 0];

function array[int] of var int: stevia_interleaved(array[int] of var int: odd, array[int] of var int: even) =
  [ if i = 0 \/ i > length(even) then odd[i + 1]
    elseif i = length(odd) then even[i]
    elseif place mod 2 = 0 then min(even[i], odd[i + 1])
    else max(even[i], odd[i + 1])
    endif
  | place in 1..length(odd) + length(even), i in {place div 2} ];

function array[int] of var int: stevia_merged(array[int] of var int: a, array[int] of var int: b) =
  if length(a) = 0 \/ length(b) = 0 then a ++ b
  elseif length(a) + length(b) = 2 then [min(a[1], b[1]), max(a[1], b[1])]
  else stevia_interleaved(stevia_merged(stevia_every_other(a, 1), stevia_every_other(b, 1)),
                          stevia_merged(stevia_every_other(a, 2), stevia_every_other(b, 2)))
  endif;

function array[int] of var int: stevia_sorted(array[int] of var int: x) =
  if length(x) <= 1 then x
  else stevia_merged(stevia_sorted(stevia_every_other(x, 1)), stevia_sorted(stevia_every_other(x, 2)))
  endif;

predicate fzn_sort(array[int] of var int: x, array[int] of var int: y) =
  array1d(y) = stevia_sorted(array1d(x)) /\ sum(x) = sum(y) /\
  forall (i in index_set(y) where i - 1 in index_set(y)) (y[i - 1] <= y[i]);
