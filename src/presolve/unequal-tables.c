/* A binary table that only says that its two terms differ becomes `!=`. */
#include "presolve/rewrites.h"

typedef struct {
  gboolean is_examined;
  gboolean is_unequal;
  StvRange values; /* over which it is */
} Verdict;

static Verdict
examine (const StvRelation *relation)
{
  Verdict verdict = { .is_examined = TRUE };
  const gint64 *tuples = relation->tuples;
  gsize count = relation->tuple_count;

  if (count == 0)
    return verdict;
  verdict.values = (StvRange){ tuples[0], tuples[2 * count - 2] };

  StvWide size = (StvWide) verdict.values.high - verdict.values.low + 1;

  if (size > G_MAXUINT || (StvWide) count != (relation->lists_supports ? size * (size - 1) : size))
    return verdict;

  /* No tuple repeats, so if each is of the right kind, all of that kind are there. */
  for (gsize i = 0; i < count; i++)
    if ((tuples[2 * i] != tuples[2 * i + 1]) != relation->lists_supports
        || tuples[2 * i + 1] < verdict.values.low || tuples[2 * i + 1] > verdict.values.high)
      return verdict;
  verdict.is_unequal = TRUE;
  return verdict;
}

static gboolean
lies_within (StvPresolver *presolver, const StvNode *term, StvRange values)
{
  StvInterval bounds = stv_presolver_bounds (presolver, term);

  return bounds.low >= values.low && bounds.high <= values.high;
}

void
stv_rewrite_unequal_tables (StvPresolver *presolver)
{
  StvModel *model = presolver->model;
  g_autofree Verdict *verdicts = g_new0 (Verdict, model->relations->len);
  guint found = 0;

  for (guint i = 0; verdicts != NULL && i < stv_presolver_statement_count (presolver); i++) {
    const StvNode *formula = stv_presolver_formula (presolver, i);

    if (formula->op != STV_OP_RELATION || formula->count != 2)
      continue;

    Verdict *verdict = &verdicts[formula->value];

    if (!verdict->is_examined)
      *verdict = examine (stv_model_relation (model, formula->value));
    if (verdict->is_unequal && lies_within (presolver, formula->children[0], verdict->values)
        && lies_within (presolver, formula->children[1], verdict->values)) {
      model->offset = formula->offset;
      stv_model_statement (model, i)->formula =
          stv_node_compare (model, formula->children[0], STV_UNEQUAL, formula->children[1]);
      found++;
    }
  }
  stv_presolver_report (presolver, found, "%u tables are disequalities", found);
}
