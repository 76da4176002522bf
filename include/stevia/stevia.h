/* Stevia, a finite-domain constraint solver. */
#pragma once

#include "stevia/catalogue.h"
#include "stevia/complete.h"
#include "stevia/error.h"
#include "stevia/model.h"
#include "stevia/options.h"
#include "stevia/solver.h"
