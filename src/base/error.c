#include "stevia/error.h"

G_DEFINE_QUARK (stv_error, stv_error)
