// POV-Ray's switches: a sign, some letters and perhaps a value. The sign turns one key on or off, and the value sets
// another.
#include "cli/options/switches.h"

#include <ctype.h>
#include <strings.h>

#include "cli/options/keys.h"

typedef struct {
    const char *letters, *sign_key, *value_key;
} switch_t;

// Of two that begin alike, the longer comes first.
static const switch_t SWITCHES[] = {
    {"AC", NULL, "Antialias_Confidence"},
    {"AG", NULL, "Antialias_Gamma"},
    {"AM", NULL, "Sampling_Method"},
    {"A", "Antialias", "Antialias_Threshold"},
    {"BM", NULL, "Bounding_Method"},
    {"BS", NULL, "Render_Block_Size"},
    {"B", "Buffer_Output", "Buffer_Size"},
    {"CC", "Create_Continue_Trace_Log", NULL},
    {"C", "Continue_Trace", NULL},
    {"D", "Display", "Video_Mode"},
    {"EC", NULL, "End_Column"},
    {"EF", NULL, "Subset_End_Frame"},
    {"EP", NULL, "Preview_End_Size"},
    {"ER", NULL, "End_Row"},
    {"GA", "All_Console", "All_File"},
    {"GD", "Debug_Console", "Debug_File"},
    {"GF", "Fatal_Console", "Fatal_File"},
    {"GI", NULL, "Create_Ini"},
    {"GP", "Append_File", NULL},
    {"GR", "Render_Console", "Render_File"},
    {"GS", "Statistic_Console", "Statistic_File"},
    {"GW", "Warning_Console", "Warning_File"},
    {"HI", NULL, "Include_Header"},
    {"HR", "High_Reproducibility", NULL},
    {"H", NULL, "Height"},
    {"I", NULL, "Input_File_Name"},
    {"J", "Jitter", "Jitter_Amount"},
    {"KC", "Cyclic_Animation", NULL},
    {"KFF", NULL, "Final_Frame"},
    {"KFI", NULL, "Initial_Frame"},
    {"KF", NULL, "Final_Clock"},
    {"KI", NULL, "Initial_Clock"},
    {"K", NULL, "Clock"},
    {"L", NULL, "Library_Path"},
    {"MB", "Bounding", "Bounding_Threshold"},
    {"MI", NULL, "Max_Image_Buffer_Memory"},
    {"MV", NULL, "Version"},
    {"O", NULL, "Output_File_Name"},
    {"P", "Pause_When_Done", NULL},
    {"Q", NULL, "Quality"},
    {"RP", NULL, "Render_Pattern"},
    {"RS", NULL, "Render_Block_Step"},
    {"RVP", "Radiosity_Vain_Pretrace", NULL},
    {"R", NULL, "Antialias_Depth"},
    {"SC", NULL, "Start_Column"},
    {"SF", NULL, "Subset_Start_Frame"},
    {"SP", NULL, "Preview_Start_Size"},
    {"SR", NULL, "Start_Row"},
    {"SS", NULL, "Stochastic_Seed"},
    {"STP", NULL, "Frame_Step"},
    {"SU", "Split_Unions", NULL},
    {"S", NULL, "Start_Row"},
    {"E", NULL, "End_Row"},
    {"TH", "Dither", "Dither_Method"},
    {"UA", "Output_Alpha", NULL},
    {"UD", "Draw_Vistas", NULL},
    {"UF", "Field_Render", NULL},
    {"UL", "Light_Buffer", NULL},
    {"UO", "Odd_Field", NULL},
    {"UR", "Remove_Bounds", NULL},
    {"UV", "Vista_Buffer", NULL},
    {"V", "Verbose", NULL},
    {"WL", NULL, "Warning_Level"},
    {"WT", NULL, "Work_Threads"},
    {"W", NULL, "Width"},
    {"X", "Test_Abort", "Test_Abort_Count"},
};

// +F, then perhaps a type, then perhaps a number of bits.
static bool set_file(const setter_t *setter, const char *word) {
    const char *rest = word + 2;
    if (!keys_set(setter, "Output_To_File", word[0] == '+' ? "on" : "off")) return false;
    if (isalpha((uint8_t)*rest) && !keys_set(setter, "Output_File_Type", (const char[]){*rest++, '\0'})) return false;
    return *rest == '\0' || keys_set(setter, "Bits_Per_Color", rest);
}

bool switches_set(const setter_t *setter, const char *word) {
    if (toupper((uint8_t)word[1]) == 'F') return set_file(setter, word);
    for (const switch_t *entry = SWITCHES; entry < SWITCHES + COUNT_OF(SWITCHES); entry++) {
        size_t length = strlen(entry->letters);
        if (strncasecmp(word + 1, entry->letters, length) != 0) continue;
        const char *value = word + 1 + length;
        if (*value != '\0' && (!entry->value_key || (isalpha((uint8_t)*value) && !keys_takes_text(entry->value_key))))
            continue;
        if (entry->sign_key && !keys_set(setter, entry->sign_key, word[0] == '+' ? "on" : "off")) return false;
        return (*value == '\0' && entry->sign_key) || keys_set(setter, entry->value_key, value);
    }
    return diag_error(setter->diag, setter->span, "unknown option '%s'", word);
}
