#pragma once

/* Passes a failure on to the caller, as FALSE or as STV_FAILED. */
#define STV_TRY(step)                                                                                        \
  do {                                                                                                       \
    if (!(step))                                                                                             \
      return 0;                                                                                              \
  } while (0)
