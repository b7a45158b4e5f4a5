// The files that take copies of the messages, such as POV-Ray's Fatal_File. They are written when the run ends, since
// only then are all its inputs known.
#ifndef SCNRAY_CLI_OUTPUT_MESSAGE_FILES_H
#define SCNRAY_CLI_OUTPUT_MESSAGE_FILES_H

#include "cli/options/options.h"

// It observes the files that are read, and forwards each event to the earlier observer.
typedef struct {
    message_log_t *log; // NULL if no file is wanted
    file_observer_t outer;
} message_files_t;

// Directs the streams to their files, and turns off those that the console is not to show. False after an error.
bool message_files_open(message_files_t *files, options_t *options, diag_t *diag);

// Writes the files, whether or not the run has failed. False after an error.
bool message_files_close(message_files_t *files, const options_t *options, diag_t *diag);

#endif
