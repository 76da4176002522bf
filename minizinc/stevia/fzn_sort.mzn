% A sorting network (Batcher's odd-even merge) fixes y as soon as x is fixed, which a permutation does not.

function array[int] of var int: stevia_every_other(array[int] of var int: x, int: first) :: promise_total =
  [x[i] | i in first..length(x) where (i - first) mod 2 = 0];

function array[int] of var int: stevia_merged(array[int] of var int: a, array[int] of var int: b) :: promise_total =
  if length(a) = 0 \/ length(b) = 0 then a ++ b
  elseif length(a) + length(b) = 2 then [min(a[1], b[1]), max(a[1], b[1])]
  else
    let {
      array[int] of var int: odd = stevia_merged(stevia_every_other(a, 1), stevia_every_other(b, 1));
      array[int] of var int: even = stevia_merged(stevia_every_other(a, 2), stevia_every_other(b, 2));
    } in
    [ if i = 0 \/ i > length(even) then odd[i + 1]
      elseif i = length(odd) then even[i]
      elseif place mod 2 = 0 then min(even[i], odd[i + 1])
      else max(even[i], odd[i + 1])
      endif
    | place in 1..length(a) + length(b), i in {place div 2} ]
  endif;

function array[int] of var int: stevia_sorted(array[int] of var int: x) :: promise_total =
  if length(x) <= 1 then x
  else stevia_merged(stevia_sorted(stevia_every_other(x, 1)), stevia_sorted(stevia_every_other(x, 2)))
  endif;

predicate fzn_sort(array[int] of var int: x, array[int] of var int: y) =
  let { array[int] of var int: sorted = stevia_sorted(array1d(x)); array[int] of var int: given = array1d(y) } in
  sum(x) = sum(y) /\
  forall (i in index_set(sorted)) (given[i] = sorted[i] /\ (i = 1 \/ given[max(i - 1, 1)] <= given[i]));
