// The release, of firmware and host program alike.
#ifndef VERSION_H
#define VERSION_H

#define BACKPORCH_VERSION "1.0.0"

#endif
