include "fzn_global_cardinality_low_up.mzn";

% One count a value, unless there are far more values than variables.
predicate fzn_alldifferent_except_0(array[int] of var int: vs) =
  if length(vs) > 1 /\ forall (v in vs) (has_bounds(v)) /\ ub_array(vs) - lb_array(vs) < 8 * length(vs) then
    let { array[int] of int: cover = [v | v in dom_array(vs) where v != 0] } in
    fzn_global_cardinality_low_up(vs, cover, [0 | v in cover], [1 | v in cover])
  else
    forall (i, j in index_set(vs) where i < j) (vs[i] = 0 \/ vs[i] != vs[j])
  endif;
