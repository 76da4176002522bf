#include "read/formats.h"

void
stv_read_xcsp (StvReader *reader)
{
  stv_reader_stop (reader, STV_ERROR_UNSUPPORTED, 0, "XML models are not supported");
}
