/* WAV recordings, through libsndfile. Full scale is taken as 1 V: the true range cancels in the
 * FRF, as long as it is the same on both channels. */
#pragma once

#include "io/measurement/records/record.h"

gboolean tp_wav_detect(GBytes *bytes);
gboolean tp_wav_parse(GBytes *bytes, TpRecords *records, GError **error);
