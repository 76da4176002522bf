/* Counting by parts: the number of solutions is the product of those of the independent parts. */
#pragma once

#include "search/knowledge.h"

/* Counts each part that is quickly counted, apart from the largest, and fixes it to one of its solutions.
 * Every solution that is left then stands for as many as this returns, which saturates at the largest 64-bit
 * number. The root may have failed. */
guint64 stv_factor_out_parts (StvKnowledge *knowledge);
