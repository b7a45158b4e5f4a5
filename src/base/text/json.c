#include "base/text/json.h"

#include <math.h>
#include <stdlib.h>

void json_write_string(FILE *out, const char *bytes, size_t count) {
    fputc('"', out);
    for (size_t at = 0; at < count;) {
        uint32_t code;
        at += text_decode(bytes + at, count - at, &code);
        if (code == '"' || code == '\\') fprintf(out, "\\%c", (int)code);
        else if (code == '\n') fputs("\\n", out);
        else if (code >= ' ' && code <= '~' && code != '<') fputc((int)code, out);
        else if (code < 0x10000) fprintf(out, "\\u%04x", (unsigned)code);
        else
            fprintf(out, "\\u%04x\\u%04x", 0xd800 + (unsigned)((code - 0x10000) >> 10),
                    0xdc00 + (unsigned)(code & 0x3ff));
    }
    fputc('"', out);
}

void json_write_number(FILE *out, double number) {
    if (!isfinite(number)) {
        fputs(isnan(number) ? "\"nan\"" : number > 0 ? "\"inf\"" : "\"-inf\"", out);
        return;
    }
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number + 0.0);
        if (strtod(digits, NULL) == number) break;
    }
    fputs(digits, out);
}
