/* Terms as views: each nonlinear one gets a variable and a propagator. */
#include "compile/compiler.h"

/* What the model's statements imply, where that also holds of the term's view. It need not for a term that
 * may have no value, since its view then takes a substitute. */
static StvInterval
implied_interval (StvCompiler *compiler, const StvNode *term)
{
  if (compiler->ranges == NULL)
    compiler->ranges = stv_ranges_new (compiler->model);
  if (term->is_partial && !stv_ranges_has_value (compiler->ranges, term))
    return (StvInterval){ -STV_UNBOUNDED, STV_UNBOUNDED };
  return stv_ranges_get (compiler->ranges, term);
}

static StvInterval
intersect (StvInterval a, StvInterval b)
{
  return (StvInterval){ MAX (a.low, b.low), MIN (a.high, b.high) };
}

StvView
stv_compile_new_variable (StvCompiler *compiler, const StvNode *term, StvInterval interval)
{
  if (!stv_interval_fits (interval))
    interval = intersect (interval, implied_interval (compiler, term));
  if (interval.low > interval.high)
    stv_store_require (compiler->store, FALSE);
  else if (!stv_interval_fits (interval))
    stv_compiler_refuse (compiler, term);
  else if (interval.low == interval.high)
    return stv_constant (compiler->store, (gint64) interval.low);
  else
    return stv_variable_new (compiler->store, (gint64) interval.low, (gint64) interval.high);
  return stv_constant (compiler->store, 0);
}

static StvInterval
extreme_interval (const StvView *operands, guint count, gboolean is_max)
{
  StvInterval interval = stv_view_interval (operands[0]);

  for (guint i = 1; i < count; i++) {
    interval.low =
        is_max ? MAX (interval.low, stv_min (operands[i])) : MIN (interval.low, stv_min (operands[i]));
    interval.high =
        is_max ? MAX (interval.high, stv_max (operands[i])) : MIN (interval.high, stv_max (operands[i]));
  }
  return interval;
}

static StvInterval
result_interval (StvKind kind, const StvFunction *function)
{
  StvInterval first = stv_view_interval (function->operands[0]);
  StvInterval last = stv_view_interval (function->operands[function->count - 1]);

  if (kind == STV_KIND_ABS)
    return stv_interval_abs (first);
  if (kind == STV_KIND_MUL)
    return stv_interval_multiply (first, last);
  if (kind == STV_KIND_DIV)
    return stv_interval_divide (first, last, function->truncates);
  if (kind == STV_KIND_MOD)
    return stv_interval_remainder (first, last, function->truncates);
  if (kind == STV_KIND_POW)
    return stv_interval_power (first, last);
  if (kind == STV_KIND_IF)
    return (StvInterval){ MIN (stv_min (function->operands[1]), last.low),
                          MAX (stv_max (function->operands[1]), last.high) };
  g_assert (kind == STV_KIND_MIN || kind == STV_KIND_MAX);
  return extreme_interval (function->operands, function->count, kind == STV_KIND_MAX);
}

static StvKind
kind_of (StvOp op)
{
  static const StvKind kinds[] = {
    [STV_OP_ABS] = STV_KIND_ABS,
    [STV_OP_MULTIPLY] = STV_KIND_MUL,
    [STV_OP_DIVIDE] = STV_KIND_DIV,
    [STV_OP_MODULO] = STV_KIND_MOD,
    [STV_OP_TRUNCATED_DIVIDE] = STV_KIND_DIV,
    [STV_OP_TRUNCATED_MODULO] = STV_KIND_MOD,
    [STV_OP_POWER] = STV_KIND_POW,
    [STV_OP_MIN] = STV_KIND_MIN,
    [STV_OP_MAX] = STV_KIND_MAX,
    [STV_OP_IF] = STV_KIND_IF,
  };

  return kinds[op];
}

static gboolean
is_gate (StvKind kind, const StvFunction *function)
{
  for (guint i = 0; i < function->count; i++)
    STV_TRY (stv_min (function->operands[i]) >= 0 && stv_max (function->operands[i]) <= 1);
  return kind == STV_KIND_MUL || kind == STV_KIND_MIN || kind == STV_KIND_MAX;
}

/* On 0/1 values, product and minimum are `and`, and maximum is `or`. */
static void
post_gate (StvCompiler *compiler, const StvFunction *function, gboolean is_or)
{
  g_autofree StvLiteral *clause = g_new (StvLiteral, function->count + 1);
  StvLiteral output = is_or ? stv_at_most (function->result, 0) : stv_holds (function->result);

  stv_store_require (compiler->store, stv_remove_outside (compiler->store, function->result, 0, 1));
  for (guint i = 0; i < function->count; i++) {
    StvLiteral input = stv_holds (is_or ? stv_not (function->operands[i]) : function->operands[i]);

    stv_compile_clause (compiler, (StvLiteral[]){ stv_literal_negate (output), input }, 2);
    clause[i] = stv_literal_negate (input);
  }
  clause[function->count] = output;
  stv_compile_clause (compiler, clause, function->count + 1);
}

/* Makes the result unless it is given. */
static StvView
post_function (StvCompiler *compiler, const StvNode *term, StvKind kind, StvFunction function)
{
  if (function.result.side == NULL) {
    function.result = stv_compile_new_variable (compiler, term, result_interval (kind, &function));
    stv_variable_of (function.result)->is_determined = is_gate (kind, &function);
  }
  if (is_gate (kind, &function))
    post_gate (compiler, &function, kind == STV_KIND_MAX);
  else
    stv_compiler_post (compiler, kind, (StvArguments){ .function = function });
  return function.result;
}

/* Where the right operand would leave the term without a value, a harmless one takes its place. */
static StvView
harmless_operand (StvCompiler *compiler, const StvNode *term, StvView view)
{
  StvModel *model = compiler->model;
  const StvNode *right = term->children[1];

  if (term->op == STV_OP_POWER && stv_min (view) < 0)
    return stv_compile_term (compiler,
                             stv_node_binary (model, STV_OP_MAX, right, stv_node_constant (model, 0)));
  if (term->op != STV_OP_POWER && stv_contains (view, 0)) {
    const StvNode *divisor = stv_compiler_name_view (compiler, view);
    const StvNode *is_zero = stv_node_compare (model, divisor, STV_EQUAL, stv_node_constant (model, 0));

    return stv_compile_term (compiler, stv_node_if (model, is_zero, stv_node_constant (model, 1), divisor));
  }
  return view;
}

/* Bounds that are stated later in the file may be what keeps the result in range. */
static void
narrow_operands (StvCompiler *compiler, const StvNode *term, const StvView *operands)
{
  for (guint i = 0; i < term->count; i++) {
    StvInterval interval = implied_interval (compiler, term->children[i]);

    stv_store_require (compiler->store,
                       stv_remove_outside (compiler->store, operands[i], stv_saturate (interval.low),
                                           stv_saturate (interval.high)));
  }
}

/* A product so far is no larger than the whole, unless a later factor can be zero. */
static StvView
compile_product (StvCompiler *compiler, const StvNode *term, const StvView *factors, StvView result)
{
  StvView pair[2] = { factors[0] };
  guint last_with_zero = 0;

  for (guint i = 0; i < term->count; i++)
    last_with_zero = stv_contains (factors[i], 0) ? i : last_with_zero;
  for (guint i = 1; i + 1 < term->count; i++) {
    StvInterval interval =
        stv_interval_multiply (stv_view_interval (pair[0]), stv_view_interval (factors[i]));

    if (!stv_interval_fits (interval) && i >= last_with_zero) {
      StvWide most = stv_interval_abs (result.side != NULL ? stv_view_interval (result)
                                                           : implied_interval (compiler, term))
                         .high;

      interval = intersect (interval, (StvInterval){ -most, most });
    }
    if (!stv_interval_fits (interval))
      stv_compiler_refuse (compiler, term);
    pair[1] = factors[i];
    pair[0] = post_function (compiler, term, STV_KIND_MUL,
                             (StvFunction){ pair, 2, stv_compile_new_variable (compiler, term, interval) });
  }
  pair[1] = factors[term->count - 1];
  return post_function (compiler, term, STV_KIND_MUL, (StvFunction){ pair, 2, result });
}

static StvView
compile_function (StvCompiler *compiler, const StvNode *term, StvView result)
{
  g_autofree StvView *operands = g_new0 (StvView, term->count);
  gboolean truncates = term->op == STV_OP_TRUNCATED_DIVIDE || term->op == STV_OP_TRUNCATED_MODULO;
  StvFunction function = { operands, term->count, result, truncates };
  StvKind kind = kind_of (term->op);

  for (guint i = 0; i < term->count; i++)
    operands[i] = kind == STV_KIND_IF && i == 0 ? stv_compile_boolean (compiler, term->children[0])
                                                : stv_compile_term (compiler, term->children[i]);
  if (!stv_interval_fits (result_interval (kind, &function)))
    narrow_operands (compiler, term, operands);
  if (kind == STV_KIND_MUL)
    return compile_product (compiler, term, operands, result);
  if (kind == STV_KIND_DIV || kind == STV_KIND_MOD || kind == STV_KIND_POW) {
    g_assert (term->count == 2);
    operands[1] = harmless_operand (compiler, term, operands[1]);
  }
  return post_function (compiler, term, kind, function);
}

void
stv_compile_function_into (StvCompiler *compiler, const StvNode *term, StvView result)
{
  StvMemo *memo = stv_compiler_memo (compiler, term);

  stv_compiler_product (compiler, term)->view = compile_function (compiler, term, result);
  memo->is_compiled = TRUE;
}

StvView
stv_compile_term (StvCompiler *compiler, const StvNode *term)
{
  if (term->op == STV_OP_CONSTANT)
    return stv_constant (compiler->store, term->value);

  StvMemo *memo = stv_compiler_memo (compiler, term);
  StvProduct *product = stv_compiler_product (compiler, term);
  StvOrigins *origins = compiler->settings->origins;

  if (!memo->is_compiled) {
    stv_origins_enter (origins, term);
    product->view = stv_compile_is_linear (term) ? stv_compile_linear_term (compiler, term)
                                                 : compile_function (compiler, term, (StvView){ NULL });
    memo->is_compiled = TRUE;
    stv_origins_set_result (origins, product->view);
    stv_origins_leave (origins);
  }
  stv_origins_use_view (origins, term, product->view);
  return product->view;
}

const StvView *
stv_compile_terms (StvCompiler *compiler, const StvNode *list)
{
  StvMemo *memo = stv_compiler_memo (compiler, list);

  /* The origins must hear of each use of a term. */
  if (memo->has_views && compiler->settings->origins == NULL)
    return stv_compiler_product (compiler, list)->views;

  StvView *views = stv_new (compiler->store, StvView, list->count + 1);

  for (guint i = 0; i < list->count; i++) {
    const StvNode *item = list->children[i];

    if (item->op != STV_OP_LIST)
      views[i] =
          stv_node_is_term (item) ? stv_compile_term (compiler, item) : stv_compile_boolean (compiler, item);
  }
  /* An atom has a literal for its product, and so has a list of one in the place of a formula. */
  if (list->op == STV_OP_LIST && list->count > 1) {
    memo->has_views = TRUE;
    stv_compiler_product (compiler, list)->views = views;
  }
  return views;
}
