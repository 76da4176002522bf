#pragma once

#include "report/writer.h"
#include "stevia/model.h"

/* Writes a record for each disjunctive and cumulative, which web/tasks.js reads. */
void stv_page_write_resources (StvWriter *writer, const StvModel *model);
