/* WAV recordings, through libsndfile. Full scale is taken as 1 V: the true range cancels in the
 * FRF, as long as it is the same on both channels. */
#include <glib/gi18n.h>
#include <sndfile.h>
#include <string.h>

#include "io/formats/formats.h"
#include "model/error.h"

#define MAX_CHANNELS 64

typedef struct {
    const char *data;
    sf_count_t size, at;
} Memory;

static sf_count_t get_length(void *memory)
{
    return ((Memory *)memory)->size;
}

static sf_count_t tell(void *memory)
{
    return ((Memory *)memory)->at;
}

static sf_count_t seek(sf_count_t offset, int whence, void *data)
{
    Memory *memory = data;
    const sf_count_t from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? memory->at : memory->size;
    memory->at = from + CLAMP(offset, -from, memory->size - from);
    return memory->at;
}

static sf_count_t read_bytes(void *out, sf_count_t count, void *data)
{
    Memory *memory = data;
    count = CLAMP(count, 0, memory->size - memory->at);
    memcpy(out, memory->data + memory->at, (gsize)count);
    memory->at += count;
    return count;
}

gboolean tp_wav_detect(GBytes *bytes)
{
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);
    return size >= 12 && data[0] == 'R' && memcmp(data + 8, "WAVE", 4) == 0;
}

static gboolean is_cut_short(const Memory *memory)
{
    guint32 declared;
    memcpy(&declared, memory->data + 4, sizeof declared);
    /* Recorders that stream leave all ones here. */
    return memcmp(memory->data, "RIFF", 4) == 0 && declared != G_MAXUINT32 &&
           GUINT32_FROM_LE(declared) > memory->size;
}

static GArray *read_samples(SNDFILE *file, int channels)
{
    GArray *samples = g_array_new(FALSE, FALSE, sizeof(double));
    double block[64 * MAX_CHANNELS];
    for (sf_count_t frames;
         samples->len <= TP_MAX_SAMPLES && (frames = sf_readf_double(file, block, 64)) > 0;)
        g_array_append_vals(samples, block, (guint)(frames * channels));
    return samples;
}

gboolean tp_wav_parse(GBytes *bytes, TpRecords *records, GError **error)
{
    records->format = _("WAV recording");
    Memory memory = {g_bytes_get_data(bytes, NULL), (sf_count_t)g_bytes_get_size(bytes), 0};
    if (is_cut_short(&memory))
        return tp_fail(error, _("the recording is cut short"));
    SF_VIRTUAL_IO access = {get_length, seek, read_bytes, NULL, tell};
    SF_INFO info = {0};
    SNDFILE *file = sf_open_virtual(&access, SFM_READ, &info, &memory);
    if (!file)
        return tp_fail(error, _("the recording is damaged, or in an unknown encoding"));
    g_autoptr(GArray) samples =
        info.channels <= MAX_CHANNELS ? read_samples(file, info.channels) : NULL;
    sf_close(file);
    if (!samples || samples->len > TP_MAX_SAMPLES)
        return tp_fail(error, _("the recording has more than %d channels or %zu samples"),
                       MAX_CHANNELS, TP_MAX_SAMPLES);

    const gsize channels = (gsize)info.channels;
    for (gsize channel = 0; channel < channels; channel++) {
        g_autofree char *name = g_strdup_printf(_("Channel %zu"), channel + 1);
        TpRecord *record = tp_records_add(records, TP_RECORD_TIME, name, samples->len / channels);
        record->unit = g_strdup("V");
        for (gsize i = 0; i < record->count; i++) {
            record->x[i] = (double)i / info.samplerate;
            record->y[i] = g_array_index(samples, double, i *channels + channel);
        }
    }
    return TRUE;
}
