/* One function a format. Each reads the reader's text into its model. */
#pragma once

#include "read/reader.h"

void stv_read_sugar (StvReader *reader);
void stv_read_xcsp (StvReader *reader);
