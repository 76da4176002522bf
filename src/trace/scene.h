/* The domains as the trace has told them so far. They lag behind the engine's while a change is being
 * explained, and so show the moment just before it. */
#pragma once

#include "engine/literal.h"
#include "trace/values.h"
#include "trace/witness.h"

#define STV_NO_VARIABLE G_MAXUINT

/* What is known of one of the engine's variables. */
typedef struct {
  StvValues *values;
  guint64 size;
  /* For a variable that is not the model's: what last narrowed it from outside its own definition, and for a
   * Boolean, why it has its value. Either may be NULL. */
  const StvOrigin *blame;
  char *because;
} StvFact;

typedef struct {
  const StvWitness *witness;
  const StvOrigins *origins;
  GArray *facts;       /* StvFact, by the engine's variable */
  GArray *replaced;    /* what undoing brings back */
  GArray *first_users; /* guint, by the engine's variable: a variable of the model that is a view of it */
  guint *next_users;   /* by the model's variable: another on the same */
} StvScene;

/* Once the compiler has declared the variables. */
StvScene *stv_scene_new (const StvWitness *witness);
void stv_scene_free (StvScene *scene);

/* Takes in the variables that the store has gained, as they are now. */
void stv_scene_extend (StvScene *scene);

/* Takes over the fact's values and text. */
void stv_scene_set (StvScene *scene, const StvVariable *variable, StvFact fact);
/* Goes back to when `replaced` had this length. */
void stv_scene_undo (StvScene *scene, guint length);

static inline const StvFact *
stv_scene_fact (const StvScene *scene, const StvVariable *variable)
{
  return &g_array_index (scene->facts, StvFact, variable->index);
}

/* STV_NO_VARIABLE for a variable that only the compiler knows. */
static inline guint
stv_scene_user (const StvScene *scene, const StvVariable *variable)
{
  return variable->index < scene->first_users->len
             ? g_array_index (scene->first_users, guint, variable->index)
             : STV_NO_VARIABLE;
}

/* The variable that soft statements add, or NULL. */
static inline const StvNode *
stv_scene_cost (const StvScene *scene)
{
  const StvModel *goal = scene->witness->goal;
  guint first_added = scene->witness->model->declarations->len;

  return goal->declarations->len > first_added ? stv_model_declaration (goal, first_added)->node : NULL;
}

static inline gboolean
stv_scene_is_cost (const StvScene *scene, const StvVariable *variable)
{
  const StvNode *cost = stv_scene_cost (scene);

  return cost != NULL && stv_variable_of (scene->origins->views[cost->value]) == variable;
}

StvValues *stv_scene_values (const StvScene *scene, StvView view);
gint64 stv_scene_min (const StvScene *scene, StvView view);
gboolean stv_scene_contains (const StvScene *scene, StvView view, gint64 value);
gboolean stv_scene_is_true (const StvScene *scene, StvLiteral literal);

static inline gint64
stv_scene_max (const StvScene *scene, StvView view)
{
  return -stv_scene_min (scene, stv_negated (view));
}

static inline guint64
stv_scene_size (const StvScene *scene, StvView view)
{
  return stv_scene_fact (scene, stv_variable_of (view))->size;
}

static inline gboolean
stv_scene_is_fixed (const StvScene *scene, StvView view)
{
  return stv_scene_size (scene, view) == 1;
}
