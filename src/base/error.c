#include "stevia/error.h"

/* G_DEFINE_QUARK() would keep the result in a global variable. */
GQuark
stv_error_quark (void)
{
  return g_quark_from_static_string ("stv-error-quark");
}
