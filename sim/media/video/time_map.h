// Says which stretch of the input's time goes with each frame of the output, so that sound can be
// kept in step. It follows the tape's speed, passes over the jitter of the frames' times, which
// would be heard as flutter, and splices only where the pictures themselves jump.
#ifndef TIME_MAP_H
#define TIME_MAP_H

// All times are in seconds.
struct time_map {
    double period;   // of the output's frames
    double began;    // in the input, the present frame
    double position; // and its sound
    double speed;    // the tape's; 1 is nominal
};

// The sound of one frame.
struct stretch {
    double speed; // seconds of input in each of output
    double jump;  // input to leave out after it; if negative, to wait for
};

void time_map_begin(struct time_map *map, double period, double began);

// Ends the present frame, now that the time of the next is known.
struct stretch time_map_step(struct time_map *map, double next_began);

#endif
