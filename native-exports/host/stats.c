/* The blocks of statistics that callers have not yet freed. A call without statistics must not clear the only pointer
 * to one. There is no lock, since a forked child frees too. */
#include "host.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { BUCKETS = 1021 };

/* Entries are reused, and never freed. */
struct entry {
    void *_Atomic block;
    struct entry *next;
};

static struct entry *_Atomic buckets[BUCKETS];

static struct entry *_Atomic *bucket_of(const void *block) { return &buckets[(uintptr_t)block % BUCKETS]; }

static int exchange(const void *block, void *from, void *to)
{
    for (struct entry *entry = *bucket_of(block); entry; entry = entry->next) {
        void *expected = from;
        if (atomic_compare_exchange_strong(&entry->block, &expected, to))
            return 1;
    }
    return 0;
}

void host_note_stats(void *block)
{
    struct entry *entry = exchange(block, NULL, block) ? NULL : malloc(sizeof *entry);
    if (entry) {
        atomic_init(&entry->block, block);
        entry->next = *bucket_of(block);
        while (!atomic_compare_exchange_weak(bucket_of(block), &entry->next, entry))
            continue;
    }
}

int host_is_unfreed_stats(void *block) { return block && exchange(block, block, block); }

void tropical_free(void *memory)
{
    exchange(memory, memory, NULL);
    free(memory);
}
