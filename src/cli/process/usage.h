// The memory that this process uses.
#ifndef SCNRAY_CLI_PROCESS_USAGE_H
#define SCNRAY_CLI_PROCESS_USAGE_H

#define MEGABYTE (1024.0 * 1024.0)

double usage_megabytes(void);     // resident
double usage_address_space(void); // in bytes; 0 if it is not known

#endif
