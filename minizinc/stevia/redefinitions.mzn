% Stevia has no set variables, so each becomes an array of Booleans. It takes all other built-ins as they are.
include "nosets.mzn";
