// What --help prints: one screen of 80 columns by 24 rows.
#ifndef USAGE_H
#define USAGE_H

extern const char usage_text[];

#endif
