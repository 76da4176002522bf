% The constraints that Stevia takes in another form than the standard library's.

% The vertices are numbered from `first`.
predicate stevia_circuit(array[int] of var int: x, int: first);
predicate stevia_circuit_reif(array[int] of var int: x, int: first, var bool: b);
predicate stevia_subcircuit(array[int] of var int: x, int: first);
predicate stevia_subcircuit_reif(array[int] of var int: x, int: first, var bool: b);

predicate stevia_inverse(array[int] of var int: f, int: first_of_f, array[int] of var int: g, int: first_of_g);

% A task of duration 0 may be anywhere.
predicate stevia_disjunctive(array[int] of var int: s, array[int] of var int: d);

% The rows follow one another.
predicate stevia_table(array[int] of var int: x, array[int] of int: rows);
predicate stevia_table_reif(array[int] of var int: x, array[int] of int: rows, var bool: b);

% Each transition is three numbers: a state, a symbol and the next state.
predicate stevia_regular(array[int] of var int: x, array[int] of int: transitions, int: start,
                         array[int] of int: accepting);
predicate stevia_regular_reif(array[int] of var int: x, array[int] of int: transitions, int: start,
                              array[int] of int: accepting, var bool: b);

function int: stevia_first(array[int] of var int: x) = if length(x) = 0 then 1 else min(index_set(x)) endif;

function array[int] of int: stevia_transitions(array[int, int] of int: d) =
  [ [q, s, d[q, s]][k] | q in index_set_1of2(d), s in index_set_2of2(d) where d[q, s] > 0, k in 1..3 ];

function array[int] of int: stevia_transitions(array[int, int] of set of int: d) =
  [ [q, s, next][k] | q in index_set_1of2(d), s in index_set_2of2(d), next in d[q, s], k in 1..3 ];
