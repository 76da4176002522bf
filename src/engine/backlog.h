/* In a store with many variables, adding each watch to its list would miss the cache, and leave the lists
 * scattered and too long. So the watches wait in piles, one for each block of variables, and a block's lists
 * are made in one go. They come out in the same order. */
#pragma once

#include "engine/store.h"

/* From this many variables on. */
#define STV_BACKLOG_WORTHWHILE 16384

void stv_backlog_begin (StvStore *store);
void stv_backlog_add (StvStore *store, const StvVariable *variable, StvEvent event, const StvWatch *watch);

/* Call it before reading the lists of a store that has not started. Later watches go straight to theirs. */
void stv_backlog_deliver (StvStore *store);
void stv_backlog_discard (StvStore *store);
