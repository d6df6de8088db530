// The last step of the monitor: from the bytes on the lanes to what the screen shows.
#ifndef DVI_PICTURE_H
#define DVI_PICTURE_H

#include "board/dvi_monitor.h"

// Fills `rgb` from `lanes`, in the format and range that the link declares.
void dvi_picture_show(struct dvi_frame *frame);

#endif
