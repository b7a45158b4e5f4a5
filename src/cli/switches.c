// POV-Ray's switches: a sign, some letters and perhaps a value. The sign turns one key on or off, and the value sets
// another.
#include <ctype.h>
#include <strings.h>

#include "cli/keys.h"

typedef struct {
    const char *letters, *sign_key, *value_key;
} switch_t;

static const switch_t SWITCHES[] = {
    {"I", NULL, "Input_File_Name"},
    {"O", NULL, "Output_File_Name"},
    {"L", NULL, "Library_Path"},
    {"K", NULL, "Clock"},
    {"W", NULL, "Width"},
    {"H", NULL, "Height"},
    {"A", "Antialias", "Antialias_Threshold"},
    {"AM", NULL, "Sampling_Method"},
    {"AG", NULL, "Antialias_Gamma"},
    {"R", NULL, "Antialias_Depth"},
    {"J", "Jitter", "Jitter_Amount"},
    {"UA", "Output_Alpha", NULL},
    {"FN", NULL, "Bits_Per_Color"},
    {"WT", NULL, "Work_Threads"},
    {"D", "Display", "Display"},
    {"P", "Pause_When_Done", NULL},
    {"V", "Verbose", NULL},
};

static bool takes_a_path(const switch_t *entry) { return strchr("IOL", entry->letters[0]) != NULL; }

bool switches_set(const setter_t *setter, const char *word) {
    for (const switch_t *entry = SWITCHES; entry < SWITCHES + COUNT_OF(SWITCHES); entry++) {
        size_t length = strlen(entry->letters);
        if (strncasecmp(word + 1, entry->letters, length) != 0) continue;
        const char *value = word + 1 + length;
        if (*value != '\0' && (!entry->value_key || (isalpha((uint8_t)*value) && !takes_a_path(entry)))) continue;
        if (entry->sign_key && !keys_set(setter, entry->sign_key, word[0] == '+' ? "on" : "off")) return false;
        bool value_is_optional = entry->sign_key || entry->letters[0] == 'F';
        return (*value == '\0' && value_is_optional) || keys_set(setter, entry->value_key, value);
    }
    return diag_error(setter->diag, (span_t){0}, "unknown option '%s'", word);
}
