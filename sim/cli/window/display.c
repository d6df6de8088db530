#include "cli/window/display.h"

#include <SDL.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>

enum { REDRAW_MS = 50, MOST_KEYS = 64 };

static struct {
    pthread_t owner, thread;
    sem_t started;
    char trouble[256]; // why it could not start
    atomic_bool changed, closing, dismissed;

    pthread_mutex_t lock; // guards the rest
    struct face face;
    const char *keys[MOST_KEYS];
    unsigned keys_put, keys_taken;
} display = {.lock = PTHREAD_MUTEX_INITIALIZER};

// The face keeps its shape, in the middle of a window of any size.
static cairo_matrix_t placing(SDL_Window *window)
{
    int width, height;
    SDL_GetWindowSize(window, &width, &height);
    double scale = fmin((double)width / FACE_WIDTH, (double)height / FACE_HEIGHT);
    return (cairo_matrix_t){.xx = scale,
                            .yy = scale,
                            .x0 = floor((width - scale * FACE_WIDTH) / 2),
                            .y0 = floor((height - scale * FACE_HEIGHT) / 2)};
}

static void redraw(SDL_Window *window)
{
    SDL_Surface *shown = SDL_GetWindowSurface(window);
    SDL_Surface *drawn =
        shown ? SDL_CreateRGBSurfaceWithFormat(0, shown->w, shown->h, 32, SDL_PIXELFORMAT_RGB888)
              : NULL;
    if (!drawn)
        return;
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        drawn->pixels, CAIRO_FORMAT_RGB24, drawn->w, drawn->h, drawn->pitch);
    cairo_t *sheet = cairo_create(surface);
    cairo_matrix_t matrix = placing(window);
    cairo_set_matrix(sheet, &matrix);

    // A copy, so that the simulation does not wait for the drawing.
    pthread_mutex_lock(&display.lock);
    struct face face = display.face;
    cairo_surface_reference(face.picture);
    pthread_mutex_unlock(&display.lock);
    face_draw(sheet, &face);
    cairo_surface_destroy(face.picture);

    cairo_destroy(sheet);
    cairo_surface_destroy(surface);
    SDL_BlitSurface(drawn, NULL, shown, NULL);
    SDL_FreeSurface(drawn);
    SDL_UpdateWindowSurface(window);
}

static const char *key_clicked(SDL_Window *window, double x, double y)
{
    cairo_matrix_t matrix = placing(window);
    cairo_matrix_invert(&matrix);
    cairo_matrix_transform_point(&matrix, &x, &y);
    return face_key_at(x, y);
}

// The keys of the keyboard that type nothing.
static const char *key_struck(SDL_Keycode code)
{
    switch (code) {
    case SDLK_RETURN:
    case SDLK_KP_ENTER:
        return face_key_of('#');
    case SDLK_BACKSPACE:
        return face_key_of('*');
    case SDLK_LEFT:
        return face_key_of('<');
    case SDLK_RIGHT:
        return face_key_of('>');
    default:
        return NULL;
    }
}

static void handle(SDL_Window *window, const SDL_Event *event)
{
    const char *key = NULL;
    if (event->type == SDL_TEXTINPUT)
        key = face_key_of(event->text.text[0]);
    else if (event->type == SDL_KEYDOWN && !event->key.repeat)
        key = key_struck(event->key.keysym.sym);
    else if (event->type == SDL_MOUSEBUTTONDOWN && event->button.button == SDL_BUTTON_LEFT)
        key = key_clicked(window, event->button.x, event->button.y);
    else if (event->type == SDL_WINDOWEVENT)
        display.changed = true;
    else if (event->type == SDL_QUIT && !atomic_exchange(&display.dismissed, true))
        pthread_kill(display.owner, SIGINT);

    pthread_mutex_lock(&display.lock);
    if (key && display.keys_put - display.keys_taken < MOST_KEYS)
        display.keys[display.keys_put++ % MOST_KEYS] = key;
    pthread_mutex_unlock(&display.lock);
}

// For want of a desktop SDL falls back on drivers that show nothing.
static SDL_Window *create_window(void)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEODRIVER, getenv("WAYLAND_DISPLAY") ? "x11,wayland" : "x11");
    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return NULL;
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0"); // OpenGL is slow to start
    return SDL_CreateWindow("backporch", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED,
                            FACE_WIDTH, FACE_HEIGHT, SDL_WINDOW_RESIZABLE);
}

static void *show(void *unused)
{
    SDL_Window *window = create_window();
    if (!window)
        snprintf(display.trouble, sizeof display.trouble,
                 "--window: no display can be opened (%s); is DISPLAY set?", SDL_GetError());
    sem_post(&display.started);

    for (; window && !display.closing; SDL_Delay(REDRAW_MS)) {
        for (SDL_Event event; SDL_PollEvent(&event);)
            handle(window, &event);
        if (atomic_exchange(&display.changed, false))
            redraw(window);
    }
    SDL_Quit();
    return unused;
}

const char *display_open(void)
{
    // Signals are for the thread that they should interrupt.
    sigset_t all, before;
    sigfillset(&all);
    display.owner = pthread_self();
    sem_init(&display.started, 0, 0);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int error = pthread_create(&display.thread, NULL, show, NULL);
    if (!error)
        sem_wait(&display.started);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (error)
        return "--window: no thread can be started";
    if (!*display.trouble)
        return NULL;
    display_close();
    return display.trouble;
}

void display_close(void)
{
    display.closing = true;
    pthread_join(display.thread, NULL);
    cairo_surface_destroy(display.face.picture);
}

struct face *display_begin_change(void)
{
    pthread_mutex_lock(&display.lock);
    return &display.face;
}

void display_end_change(void)
{
    pthread_mutex_unlock(&display.lock);
    display.changed = true;
}

const char *display_take_key(void)
{
    pthread_mutex_lock(&display.lock);
    bool any = display.keys_taken != display.keys_put;
    const char *key = any ? display.keys[display.keys_taken++ % MOST_KEYS] : NULL;
    pthread_mutex_unlock(&display.lock);
    return key;
}

bool display_is_dismissed(void)
{
    return display.dismissed;
}
