/* Stevia, a finite-domain constraint solver. */
#pragma once

#include "stevia/branching.h"
#include "stevia/builder.h"
#include "stevia/catalogue.h"
#include "stevia/cluster.h"
#include "stevia/complete.h"
#include "stevia/constraint.h"
#include "stevia/convert.h"
#include "stevia/error.h"
#include "stevia/explain.h"
#include "stevia/model.h"
#include "stevia/options.h"
#include "stevia/resources.h"
#include "stevia/scope.h"
#include "stevia/solver.h"
#include "stevia/suggest.h"
#include "stevia/types.h"
