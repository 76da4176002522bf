#include "trace/scene.h"

typedef struct {
  guint variable;
  StvFact fact;
} Replaced;

static void
clear_fact (gpointer data)
{
  StvFact *fact = data;

  g_array_unref (fact->values);
  g_free (fact->because);
}

/* Where presolve has made one variable a view of another, the one without a definition comes first. */
static void
list_users (StvScene *scene, gboolean are_defined)
{
  for (guint i = scene->witness->model->declarations->len; i-- > 0;) {
    guint variable = stv_variable_of (scene->origins->views[i])->index;

    if (variable != 0
        && (stv_model_declaration (scene->origins->model, i)->definition != NULL) == are_defined) {
      scene->next_users[i] = g_array_index (scene->first_users, guint, variable);
      g_array_index (scene->first_users, guint, variable) = i;
    }
  }
}

StvScene *
stv_scene_new (const StvWitness *witness)
{
  StvScene *scene = g_new0 (StvScene, 1);

  scene->witness = witness;
  scene->origins = witness->origins;
  scene->facts = g_array_new (FALSE, FALSE, sizeof (StvFact));
  g_array_set_clear_func (scene->facts, clear_fact);
  scene->replaced = g_array_new (FALSE, FALSE, sizeof (Replaced));
  scene->first_users = g_array_new (FALSE, FALSE, sizeof (guint));
  scene->next_users = g_new (guint, witness->model->declarations->len + 1);
  stv_scene_extend (scene);
  while (scene->first_users->len < scene->facts->len)
    g_array_append_vals (scene->first_users, &(guint){ STV_NO_VARIABLE }, 1);
  list_users (scene, TRUE);
  list_users (scene, FALSE);
  return scene;
}

void
stv_scene_free (StvScene *scene)
{
  stv_scene_undo (scene, 0);
  g_array_unref (scene->facts);
  g_array_unref (scene->replaced);
  g_array_unref (scene->first_users);
  g_free (scene->next_users);
  g_free (scene);
}

void
stv_scene_extend (StvScene *scene)
{
  const StvStore *store = scene->origins->store;

  while (scene->facts->len < store->variables->len) {
    StvView view = stv_view_of (stv_store_variable (store, scene->facts->len));
    StvFact fact = { stv_values_of_view (view), stv_size (view) };

    g_array_append_val (scene->facts, fact);
  }
}

void
stv_scene_set (StvScene *scene, const StvVariable *variable, StvFact fact)
{
  StvFact *place = &g_array_index (scene->facts, StvFact, variable->index);

  if (scene->origins->store->depth > 0)
    g_array_append_vals (scene->replaced, &(Replaced){ variable->index, *place }, 1);
  else
    clear_fact (place);
  fact.size = stv_values_count (fact.values);
  *place = fact;
}

void
stv_scene_undo (StvScene *scene, guint length)
{
  for (guint i = scene->replaced->len; i-- > length;) {
    const Replaced *replaced = &g_array_index (scene->replaced, Replaced, i);
    StvFact *place = &g_array_index (scene->facts, StvFact, replaced->variable);

    clear_fact (place);
    *place = replaced->fact;
  }
  g_array_set_size (scene->replaced, length);
}

StvValues *
stv_scene_values (const StvScene *scene, StvView view)
{
  return stv_values_to_view (stv_scene_fact (scene, stv_variable_of (view))->values, view);
}

gint64
stv_scene_min (const StvScene *scene, StvView view)
{
  const StvValues *values = stv_scene_fact (scene, stv_variable_of (view))->values;

  return stv_from_variable (view, stv_is_negated (view) ? stv_values_max (values) : stv_values_min (values));
}

gboolean
stv_scene_contains (const StvScene *scene, StvView view, gint64 value)
{
  return value >= stv_scene_min (scene, view) && value <= stv_scene_max (scene, view)
         && stv_values_contain (stv_scene_fact (scene, stv_variable_of (view))->values,
                                stv_to_variable (view, value));
}

gboolean
stv_scene_is_true (const StvScene *scene, StvLiteral literal)
{
  StvView view = { stv_literal_side (literal), 0 };

  if (stv_literal_kind (literal) == STV_LITERAL_AT_LEAST)
    return stv_scene_min (scene, view) >= literal.value;
  if (stv_literal_kind (literal) == STV_LITERAL_EQUAL)
    return stv_scene_is_fixed (scene, view) && stv_scene_min (scene, view) == literal.value;
  return !stv_scene_contains (scene, view, literal.value);
}
