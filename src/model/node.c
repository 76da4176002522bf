#include "model/node.h"

#include <string.h>

#include "base/random.h"
#include "model/model.h"

static guint32
hash_of (const StvNode *shape, const StvNode *const *children)
{
  guint64 hash = (guint64) shape->value * 0x9e3779b97f4a7c15 + shape->op + ((guint64) shape->comparison << 8);

  for (guint i = 0; i < shape->count; i++)
    hash = (hash ^ hash >> 29) * 0xbf58476d1ce4e5b9 + children[i]->id;
  return (guint32) stv_mix (hash);
}

static inline gboolean
has_shape (const StvNode *node, const StvNode *shape, const StvNode *const *children)
{
  return node->op == shape->op && node->comparison == shape->comparison && node->value == shape->value
         && node->count == shape->count
         && (shape->count == 0 || memcmp (node->children, children, shape->count * sizeof (StvNode *)) == 0);
}

/* Whether the slot is free, or holds a node of this shape. */
static inline gboolean
suits (const StvModel *model, const StvNodeSlot *slot, const StvNode *shape, const StvNode *const *children)
{
  return slot->number == 0
         || (slot->hash == shape->hash && has_shape (model->nodes->pdata[slot->number - 1], shape, children));
}

static inline StvNodeSlot *
find_slot (const StvModel *model, const StvNode *shape, const StvNode *const *children)
{
  for (guint32 i = shape->hash;; i++) {
    StvNodeSlot *slot = &model->slots[i & (model->slot_count - 1)];

    if (suits (model, slot, shape, children))
      return slot;
  }
}

static void
grow_slots (StvModel *model)
{
  g_autofree StvNodeSlot *old = model->slots;
  guint old_count = model->slot_count;

  model->slot_count *= 2;
  model->slots = g_new0 (StvNodeSlot, model->slot_count);
  for (guint i = 0; i < old_count; i++) {
    if (old[i].number == 0)
      continue;

    guint32 place = old[i].hash;

    while (model->slots[place & (model->slot_count - 1)].number != 0)
      place++;
    model->slots[place & (model->slot_count - 1)] = old[i];
  }
}

static gboolean
may_lack_value (const StvNode *node)
{
  if (node->op > STV_OP_LIST)
    return FALSE;
  for (guint i = 0; i < node->count; i++)
    if (node->children[i]->is_partial)
      return TRUE;
  if (node->op < STV_OP_DIVIDE || node->op > STV_OP_POWER)
    return FALSE;

  const StvNode *right = node->children[1];

  return right->op != STV_OP_CONSTANT || (node->op == STV_OP_POWER ? right->value < 0 : right->value == 0);
}

/* Most nodes, other than constants, have few users. A node's anchor is the newest of its children of that
 * kind. The first node with a given anchor is filed under it, which is often still in the cache, and not in
 * the hash table, which is not. */
static inline StvNodeSlot *
first_user_of (const StvModel *model, const StvNode *anchor)
{
  if (anchor == NULL || anchor->id < model->first_id)
    return NULL;
  return &model->first_users[anchor->id - model->first_id];
}

/* Where the model files a node of this shape. */
static inline StvNodeSlot *
find_place (const StvModel *model, const StvNode *shape, const StvNode *const *children,
            const StvNode *anchor)
{
  StvNodeSlot *first_user = first_user_of (model, anchor);

  /* An old anchor has left the cache too, and then the two waits may as well overlap. */
  if (anchor != NULL && anchor->id + 64 < stv_model_node_count (model))
    __builtin_prefetch (&model->slots[shape->hash & (model->slot_count - 1)]);
  if (first_user != NULL && suits (model, first_user, shape, children))
    return first_user;
  return find_slot (model, shape, children);
}

static const StvNode *
add_node (StvModel *model, const StvNode *shape, const StvNode *const *children)
{
  StvNode *node = stv_arena_allocate (&model->arena, sizeof (StvNode) + shape->count * sizeof (StvNode *),
                                      _Alignof(StvNode));

  *node = *shape;
  for (guint i = 0; i < shape->count; i++)
    node->children[i] = children[i];
  node->id = stv_model_node_count (model);
  node->offset = model->offset;
  node->is_partial = may_lack_value (node);
  model->depth = MAX (model->depth, node->depth);
  if (model->nodes->len == model->first_user_capacity) {
    model->first_user_capacity = MAX (2 * model->first_user_capacity, 256);
    model->first_users = g_renew (StvNodeSlot, model->first_users, model->first_user_capacity);
  }
  model->first_users[model->nodes->len] = (StvNodeSlot){ 0 };
  g_ptr_array_add (model->nodes, node);
  return node;
}

const StvNode *
stv_node_make (StvModel *model, StvOp op, StvComparison comparison, gint64 value,
               const StvNode *const *children, guint count)
{
  StvNode shape = { .op = op, .comparison = comparison, .count = count, .value = value };
  const StvNode *anchor = NULL;
  guint needed_count = 0; /* of nodes, in a model that has all of the children */

  shape.hash = hash_of (&shape, children);
  /* A variable is filed in its declaration. */
  if (op == STV_OP_VARIABLE || op == STV_OP_BOOLEAN)
    return value < model->declarations->len ? stv_model_declaration (model, value)->node
                                            : add_node (model, &shape, children);
  for (guint i = 0; i < count; i++) {
    shape.depth = MAX (shape.depth, children[i]->depth + 1);
    needed_count = MAX (needed_count, children[i]->id + 1);
    if (children[i]->op != STV_OP_CONSTANT && (anchor == NULL || children[i]->id > anchor->id))
      anchor = children[i];
  }

  for (const StvModel *owner = model->parent; owner != NULL && needed_count <= stv_model_node_count (owner);
       owner = owner->parent) {
    guint32 inherited = find_place (owner, &shape, children, anchor)->number;

    if (inherited != 0)
      return owner->nodes->pdata[inherited - 1];
  }

  StvNodeSlot *slot = find_place (model, &shape, children, anchor);

  if (slot->number != 0)
    return model->nodes->pdata[slot->number - 1];
  *slot = (StvNodeSlot){ shape.hash, model->nodes->len + 1 };
  if (slot != first_user_of (model, anchor) && ++model->used_slots > model->slot_count / 8 * 5)
    grow_slots (model);
  return add_node (model, &shape, children);
}

const StvNode *
stv_node_constant (StvModel *model, gint64 value)
{
  return stv_node_make (model, STV_OP_CONSTANT, STV_EQUAL, value, NULL, 0);
}

const StvNode *
stv_node_truth (StvModel *model, gboolean value)
{
  return stv_node_make (model, STV_OP_TRUTH, STV_EQUAL, value != FALSE, NULL, 0);
}

const StvNode *
stv_node_apply (StvModel *model, StvOp op, const StvNode *const *children, guint count)
{
  return stv_node_make (model, op, STV_EQUAL, 0, children, count);
}

const StvNode *
stv_node_unary (StvModel *model, StvOp op, const StvNode *child)
{
  return stv_node_apply (model, op, &child, 1);
}

const StvNode *
stv_node_binary (StvModel *model, StvOp op, const StvNode *left, const StvNode *right)
{
  return stv_node_apply (model, op, (const StvNode *[]){ left, right }, 2);
}

const StvNode *
stv_node_compare (StvModel *model, const StvNode *left, StvComparison comparison, const StvNode *right)
{
  return stv_node_make (model, STV_OP_COMPARE, comparison, 0, (const StvNode *[]){ left, right }, 2);
}

const StvNode *
stv_node_if (StvModel *model, const StvNode *condition, const StvNode *then, const StvNode *otherwise)
{
  return stv_node_apply (model, STV_OP_IF, (const StvNode *[]){ condition, then, otherwise }, 3);
}
