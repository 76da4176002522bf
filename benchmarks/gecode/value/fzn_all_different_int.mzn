% Gecode 6.2 ignores MiniZinc's `value_propagation`, and would propagate bounds. Its own word for it is `val`.
annotation val;
predicate all_different_int(array[int] of var int: x);
predicate fzn_all_different_int(array[int] of var int: x) = all_different_int(x) :: val;
