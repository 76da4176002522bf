/* One function a format. Each reads the reader's text into its model. */
#pragma once

#include "read/reader.h"

void stv_read_sugar (StvReader *reader);
void stv_read_xcsp (StvReader *reader);

/* Only the text from this position on. */
void stv_read_sugar_from (StvReader *reader, guint32 start);
