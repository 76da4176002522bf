/* The options, as the solver reads them. */
#pragma once

#include "propagators/registry.h"
#include "search/settings.h"
#include "stevia/options.h"

struct StvOptions {
  gboolean lists;  /* all, solutions */
  gboolean counts; /* count */
  guint64 solution_limit;
  char **projection; /* names, or NULL */
  double time_limit; /* in seconds; negative for none */
  StvSoftness softness;
  gboolean presolves;
  char **skipped_rewrites;
  StvConsistency levels[STV_KIND_TOTAL];
  StvSearchOptions search;
};

StvOptions *stv_options_copy (const StvOptions *options);
