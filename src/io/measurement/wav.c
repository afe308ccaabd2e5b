#include "io/measurement/wav.h"

#include <glib/gi18n.h>
#include <sndfile.h>
#include <string.h>

#include "util/error.h"

#define MAX_CHANNELS 64
#define BLOCK_FRAMES 64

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

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SNDFILE, sf_close)

static SNDFILE *open_recording(Memory *memory, SF_INFO *info, GError **error)
{
    static SF_VIRTUAL_IO access = {get_length, seek, read_bytes, NULL, tell};
    memory->at = 0;
    *info = (SF_INFO){0};
    SNDFILE *file = sf_open_virtual(&access, SFM_READ, info, memory);
    if (!file)
        tp_fail(error, TP_CODE_DAMAGED, N_("the recording is damaged, or in an unknown encoding"));
    return file;
}

/* Returns how many there are, up to `most`. They go to the channels' records, if those are given.
 */
static gsize read_frames(SNDFILE *file, const SF_INFO *info, gsize most, TpRecord **records)
{
    double block[BLOCK_FRAMES * MAX_CHANNELS];
    gsize count = 0;
    for (sf_count_t frames;
         (frames = sf_readf_double(file, block, (sf_count_t)MIN(BLOCK_FRAMES, most - count))) > 0;
         count += (gsize)frames) {
        for (int channel = 0; records && channel < info->channels; channel++) {
            for (gsize i = 0; i < (gsize)frames; i++) {
                records[channel]->x[count + i] = (double)(count + i) / info->samplerate;
                records[channel]->y[count + i] = block[i * (gsize)info->channels + (gsize)channel];
            }
        }
    }
    return count;
}

/* By reading them, since the header's count is not to be trusted. */
static gboolean count_frames(Memory *memory, gsize *count, GError **error)
{
    SF_INFO info;
    g_autoptr(SNDFILE) file = open_recording(memory, &info, error);
    if (!file)
        return FALSE;
    const gsize most = TP_MAX_SAMPLES / (gsize)info.channels;
    if (info.channels <= MAX_CHANNELS &&
        (*count = read_frames(file, &info, most + 1, NULL)) <= most)
        return TRUE;
    return tp_fail(error, TP_CODE_OVER_LIMIT,
                   N_("the recording has more than %d channels or %zu samples"), MAX_CHANNELS,
                   TP_MAX_SAMPLES);
}

gboolean tp_wav_parse(GBytes *bytes, TpRecords *records, GError **error)
{
    records->format = _("WAV recording");
    Memory memory = {g_bytes_get_data(bytes, NULL), (sf_count_t)g_bytes_get_size(bytes), 0};
    if (is_cut_short(&memory))
        return tp_fail(error, TP_CODE_DAMAGED, N_("the recording is cut short"));
    gsize count = 0;
    if (!count_frames(&memory, &count, error))
        return FALSE;
    SF_INFO info;
    g_autoptr(SNDFILE) file = open_recording(&memory, &info, error);
    if (!file || !tp_records_check_room(records, count * (gsize)info.channels, error))
        return FALSE;
    TpRecord *channels[MAX_CHANNELS];
    for (int channel = 0; channel < info.channels; channel++) {
        g_autofree char *name =
            g_strdup_printf(NC_("stored name", "Channel %u"), (guint)channel + 1);
        channels[channel] = tp_records_add(records, TP_RECORD_TIME, name, count);
        channels[channel]->unit = g_strdup("V");
    }
    read_frames(file, &info, count, channels);
    return TRUE;
}
