#include "media/picture/shape.h"

#include "util/ratio.h"

// A pixel is square at 14.75 MHz on 625 lines and at 135/11 MHz on 525. Ours come at 13.5 MHz, or
// `width` in 51.2 µs; and the rows of one field are twice as tall. 16:9 makes a pixel 4/3 as
// wide, which on 625 lines is rounded by 0.15 % to the 16:11 that video formats list.
struct pixel_shape picture_pixel_shape(const struct picture *picture)
{
    bool is_625 = picture->standard->lines == 625;
    long wide = (is_625 ? 59L : 135L) * (picture->native ? 2 : 256);
    long tall = (is_625 ? 4L : 11L) * (picture->native ? 27 : 5 * picture->width) *
                (1 + picture_is_one_field(picture));
    if (picture->anamorphic) {
        wide *= is_625 ? 864 : 4;
        tall *= is_625 ? 649 : 3;
    }
    long divisor = common_divisor(wide, tall);
    return (struct pixel_shape){wide / divisor, tall / divisor};
}
