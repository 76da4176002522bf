include "stevia.mzn";

% Here a task of duration 0 may not lie within another.
predicate fzn_disjunctive_strict(array[int] of var int: s, array[int] of var int: d) =
  forall (i in index_set(d)) (d[i] >= 0) /\ stevia_disjunctive(s, d) /\
  forall (i, j in index_set(d) where i < j /\ (lb(d[i]) <= 0 \/ lb(d[j]) <= 0)) (
    s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i]
  );
