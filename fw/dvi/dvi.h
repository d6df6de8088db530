// The DVI or HDMI output. It follows the plan, its own settings and the monitor's EDID.
#ifndef DVI_H
#define DVI_H

#include "core/fitted.h"

static inline bool hdmi_fitted(void)
{
    return BLOCK_FITTED(HDMI);
}

// A setting's `refuse`, in a build without HDMI, for any value but its first.
const char *hdmi_refuse(int32_t value);

bool dvi_is_hdmi(void);

// From a line's arrival to its row's departure; 0 unless live video is on show.
uint32_t dvi_delay_clocks(void);

#endif
