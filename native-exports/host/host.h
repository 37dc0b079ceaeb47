/* What must work without the managed runtime: in a forked child it may be beyond repair. */
#ifndef TROPICAL_HOST_H
#define TROPICAL_HOST_H

#include "tropical.h"

tropical_status host_enter(void);
tropical_status host_leave(tropical_status status);
void host_set_error(const char *message);
int host_is_forked(void);
void host_note_stats(void *block);
int host_is_unfreed_stats(void *block);

/* Chooses the size of the runtime's heap before it starts. Zero means that there is no room. */
int heap_fit_address_space(void);
void heap_unmap(void);

#endif
