// The pictures and time of backporch.h, over the instrument's own drivers.
#include "app/app.h"
#include "backporch.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "core/wait.h"
#include "store/buffers.h"
#include "store/capture.h"
#include "store/show.h"
#include "store/slots.h"

bool bp_locked(void)
{
    return input_status(input_selected())->locked;
}

static bp_error refuse_slot(int slot)
{
    return slot >= 0 && slot < SLOT_COUNT ? NULL : reason("the slots are 0 to 15, not %d", slot);
}

static bp_error refuse_filling(int slot)
{
    bp_error error = app_refuse_waiting();
    return error ? error : refuse_slot(slot);
}

bp_error bp_capture(int slot)
{
    bp_error error = refuse_filling(slot);
    return error ? error : capture(slot);
}

bp_error bp_create(int slot, int width, int height)
{
    struct picture picture = {NO_BUFFER};
    bp_error error = refuse_filling(slot);
    if (!error)
        error = slot_prepare(width, height, PICTURE_GREY, &picture);

    for (int y = 0; !error && y < picture.height; y++) {
        // Whole words, which memset does not promise, are four times as fast.
        volatile uint32_t *row = (void *)sdram_pointer(picture.address + y * picture.stride);
        for (int x = 0; 4 * x < picture.width; x++)
            row[x] = 0;
        error = wait_yield();
    }
    if (!error)
        slot_put(slot, &picture);
    buffer_release(picture.address);
    return error;
}

bp_error bp_slot(int slot, struct bp_picture *picture)
{
    struct picture stored;
    bp_error error = refuse_slot(slot);
    if (!error)
        error = slot_get(slot, &stored);
    if (error)
        return error;

    *picture = (struct bp_picture){
        .width = stored.width,
        .height = stored.height,
        .stride = stored.stride,
        .colour = stored.format == PICTURE_COLOUR,
        .pixels = sdram_pointer(stored.address),
    };
    return NULL;
}

bp_error bp_show(const char *what)
{
    return show_set_text(what);
}

bp_error bp_show_slot(int slot)
{
    bp_error error = refuse_slot(slot);
    if (error)
        return error;
    if (show_current() != slot)
        return show_set(slot);
    slot_changed(slot);
    return NULL;
}

bp_error bp_wait_ms(int ms)
{
    bp_error error = app_refuse_waiting();
    return error ? error : wait_ms(ms > 0 ? (uint32_t)ms : 0);
}

bp_error bp_yield(void)
{
    return wait_yield();
}

uint32_t bp_time_ms(void)
{
    return time_ms();
}
