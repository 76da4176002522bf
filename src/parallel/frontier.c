#include "parallel/frontier.h"

void
stv_frontier_init (StvFrontier *self, guint size)
{
  *self = (StvFrontier){
    .pool = g_ptr_array_new_with_free_func ((GDestroyNotify) stv_path_free),
    .holdings = g_new0 (StvHolding, size),
    .size = size,
  };
}

void
stv_frontier_clear (StvFrontier *self)
{
  stv_frontier_plant (self, 0);
  g_ptr_array_unref (self->pool);
  g_free (self->holdings);
}

void
stv_frontier_plant (StvFrontier *self, guint strategy)
{
  for (guint member = 0; member < self->size; member++)
    stv_frontier_take_back (self, member);
  g_ptr_array_set_size (self->pool, 0);
  self->is_planted = TRUE;
  self->strategy = strategy;
  self->count = 0;
  self->work = 0;
}

void
stv_frontier_hand_out (StvFrontier *self, guint member, gboolean shares)
{
  guint largest = 0;
  double largest_share = 0;

  for (guint i = 0; i < self->pool->len; i++) {
    double share = stv_path_share (self->pool->pdata[i]);

    largest = share > largest_share ? i : largest;
    largest_share = MAX (largest_share, share);
  }

  StvPath *path = g_ptr_array_steal_index_fast (self->pool, largest);
  StvPath *piece = shares && self->pool->len == 0 ? stv_path_split (path) : NULL;

  if (piece != NULL)
    g_ptr_array_add (self->pool, piece);
  self->holdings[member] = (StvHolding){ path, ++self->last_ticket, stv_path_share (path) };
  self->held++;
}

static StvPath *
release (StvFrontier *self, guint member)
{
  StvPath *path = self->holdings[member].path;

  self->holdings[member] = (StvHolding){ NULL };
  self->held--;
  return path;
}

void
stv_frontier_update (StvFrontier *self, guint member, StvPath *path)
{
  StvHolding *holding = &self->holdings[member];

  if (path == NULL) {
    stv_path_free (release (self, member));
    return;
  }
  stv_path_free (holding->path);
  holding->path = path;
  holding->share = stv_path_share (path);
}

void
stv_frontier_take_back (StvFrontier *self, guint member)
{
  if (self->holdings[member].path != NULL)
    g_ptr_array_add (self->pool, release (self, member));
}

double
stv_frontier_open_share (const StvFrontier *self)
{
  double share = 0;

  for (guint i = 0; i < self->pool->len; i++)
    share += stv_path_share (self->pool->pdata[i]);
  for (guint member = 0; member < self->size; member++)
    share += self->holdings[member].share;
  return share;
}
