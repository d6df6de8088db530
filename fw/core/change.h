// Makes many changes one. Between `change_begin` and `change_commit` interrupts are off, so nothing
// acts on half of them; then every feature that asks for EVENT_CHANGE hears of them, once.
// Pairs may nest, and the outermost counts. Parse and check first: what lies between must not wait.
#ifndef CHANGE_H
#define CHANGE_H

enum { EVENT_CHANGE = 1 << 30 }; // for `feature.events`, above the hardware's

void change_begin(void);
void change_commit(void);

#endif
