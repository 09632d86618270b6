/* A hash table with open addressing. */
#ifndef TABLE_C
#define TABLE_C

#include <stdint.h>
#include <stdlib.h>
#include "table.h"

#define LOAD_LIMIT 0.75 /* of the slots */
#define SLOT(table, i) \
    (&(table)->slots[(i) & ((table)->capacity - 1)])

typedef uint64_t (*hasher)(const char *key, size_t length);

enum state {
    EMPTY,
    FULL = 1 << 0,
#ifdef TABLE_TOMBSTONES
    DELETED = 1 << 1,
#endif
};

typedef struct slot {
    const char *key;
    union {
        void *pointer;
        double number;
    } value;
    unsigned state : 2;
} slot;

struct table {
    slot *slots;
    size_t count, capacity;
    hasher hash;
};

static const char *const names[] = {
    [EMPTY] = "empty",
    [FULL] = "full\n",
};

TABLE_API void table_log(const char *format, ...) __attribute__((format(printf, 1, 2)));

static inline uint64_t fnv(const char *key, size_t length)
{
    uint64_t hash = 0xcbf29ce484222325ULL;
    for (size_t i = 0; i < length; i++) {
        hash ^= (unsigned char)key[i];
        hash *= 0x100000001b3;
    }
    return hash;
}

static slot *find(struct table *table, const char *key)
{
    size_t i = table->hash(key, strlen(key));
    while (SLOT(table, i)->state != EMPTY) {
        if (strcmp(SLOT(table, i)->key, key) == 0
#ifdef TABLE_TOMBSTONES
            && SLOT(table, i)->state != DELETED
#endif
        ) {
            break;
        }
        i++;
    }
    return SLOT(table, i);
}

int table_grow(struct table *table, int flags UNUSED)
{
    struct table bigger = {.capacity = table->capacity ? 2 * table->capacity : 16, .hash = fnv};
    bigger.slots = calloc(bigger.capacity, sizeof(slot));
    if (bigger.slots == NULL)
        goto failed;

#if defined(TABLE_TRACE) && TABLE_TRACE > 1
    table_log("growing to %" PRIu64 " slots", (uint64_t)bigger.capacity);
#else
    (void)names;
#endif

    for (slot *s = table->slots; s < table->slots + table->capacity; s++) {
        switch (s->state) {
        case FULL:
            *find(&bigger, s->key) = *s;
            bigger.count++;
            break;
        default:
            continue;
        }
    }
    do {
        free(table->slots);
    } while (0);
    *table = bigger;
    return 0;

failed:
    // The old slots are still whole.
    return -1;
}

#endif
