#include "search/incidence.h"

/* A counting sort of the memberships, by constraint or by variable, which drops repeats and fixed variables.
 */
static StvLists
group (const StvStore *store, const guint8 *is_open, gboolean by_variable)
{
  const StvMembership *memberships = (const StvMembership *) store->memberships->data;
  guint list_count = by_variable ? store->variables->len : store->constraint_count;
  StvLists lists = { g_new0 (guint32, list_count + 2), g_new0 (guint32, store->memberships->len + 1) };
  g_autofree guint32 *seen_in =
      g_new0 (guint32, by_variable ? store->constraint_count : store->variables->len);
  guint32 kept = 0;

  for (guint i = 0; i < store->memberships->len; i++)
    lists.starts[2 + (by_variable ? memberships[i].variable : memberships[i].constraint)]++;
  for (guint i = 0; i < list_count; i++)
    lists.starts[i + 2] += lists.starts[i + 1];
  for (guint i = 0; i < store->memberships->len; i++) {
    StvMembership pair = memberships[i];

    lists.items[lists.starts[1 + (by_variable ? pair.variable : pair.constraint)]++] =
        by_variable ? pair.constraint : pair.variable;
  }
  for (guint32 list = 0, next = 0; list < list_count; list++) {
    for (; next < lists.starts[list + 1]; next++) {
      guint32 item = lists.items[next];

      if (seen_in[item] != list + 1 && is_open[by_variable ? list : item])
        lists.items[kept++] = item;
      seen_in[item] = list + 1;
    }
    lists.starts[list + 1] = kept;
  }
  return lists;
}

StvIncidence *
stv_incidence_new (const StvStore *store)
{
  /* Unlike the variables themselves, these stay in the cache. */
  g_autofree guint8 *is_open = g_new0 (guint8, store->variables->len);

  for (guint i = 0; i < store->variables->len; i++)
    is_open[i] = !stv_variable_is_fixed (stv_store_variable (store, i));

  StvIncidence incidence = { group (store, is_open, FALSE), group (store, is_open, TRUE) };

  return g_memdup2 (&incidence, sizeof incidence);
}

void
stv_incidence_free (StvIncidence *incidence)
{
  g_free (incidence->scopes.starts);
  g_free (incidence->scopes.items);
  g_free (incidence->constraints.starts);
  g_free (incidence->constraints.items);
  g_free (incidence);
}
