% Gecode 6.2 names its global constraints as MiniZinc did before 2.3, so a newer MiniZinc decomposes some of them.
% With `-I` and this folder, they reach Gecode's own propagators.
predicate all_different_int(array[int] of var int: x);
predicate fzn_all_different_int(array[int] of var int: x) = all_different_int(x);
