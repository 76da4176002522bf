% With domain consistency, each bin's equation rules out the loads that no choice of items adds up to.
predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin, array[int] of int: w) =
  sum(load) = sum(w) /\
  forall (i in index_set(bin)) (bin[i] in index_set(load)) /\
  forall (b in index_set(load)) ((load[b] = sum (i in index_set(bin)) (w[i] * (bin[i] = b))) :: domain);
