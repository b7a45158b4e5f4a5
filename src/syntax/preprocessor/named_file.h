// The files that a scene names: where they are sought, and where they may be written.
#ifndef SCNRAY_SYNTAX_PREPROCESSOR_NAMED_FILE_H
#define SCNRAY_SYNTAX_PREPROCESSOR_NAMED_FILE_H

#include "syntax/frontend.h"

// The standard files that declare names, without ".inc", the most used first. A NULL ends them.
extern const char *const STANDARD_INCLUDES[];

// The string as a file's name, in which "\0" is a separator and a digit. It lasts as long as the string or the
// statement.
const char *named_file_name(frontend_t *frontend, string_t *string);

// The file's path, as a new string; NULL if it is nowhere, or after an error. See base/files/search.h for `extension`,
// which may be NULL, and for what is guessed.
char *named_file_find(const frontend_t *frontend, const char *name, const char *extension, span_t span);

// The same, but a missing file is an error, and the extension is that of an include unless another is given.
char *named_file_require(const frontend_t *frontend, const char *name, const char *extension, span_t span);

// The path at which the scene may write a file of this name, as a new string; NULL after an error. A scene may come
// from a stranger, so it writes only beneath its own folder, and never to a hidden file, through a link, or over a file
// that is being read.
char *named_file_writable(const frontend_t *frontend, const char *name, span_t span);

#endif
