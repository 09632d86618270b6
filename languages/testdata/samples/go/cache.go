// Package cache keeps values for a while, and drops the least used.
package cache

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"
)

// ErrClosed is returned after Close.
var ErrClosed = errors.New("cache: closed")

const (
	defaultSize = 1 << 10
	sweepEvery  = 250 * time.Millisecond
)

type entry[K comparable, V any] struct {
	key        K
	value      V
	expires    time.Time
	prev, next *entry[K, V]
}

// Stats counts what a cache has done.
type Stats struct {
	Hits    int `json:"hits"`
	Misses  int `json:"misses"`
	Evicted int `json:"evicted,omitempty"`
}

// A Loader makes the value of a key.
type Loader[K comparable, V any] interface {
	Load(ctx context.Context, key K) (V, error)
}

// A Cache is safe for concurrent use.
type Cache[K comparable, V any] struct {
	mu      sync.Mutex
	entries map[K]*entry[K, V]
	root    entry[K, V] // the list is a ring
	stats   Stats
	done    chan struct{}
}

// New starts a cache.
func New[K comparable, V any]() *Cache[K, V] {
	c := &Cache[K, V]{
		entries: make(map[K]*entry[K, V], defaultSize),
		done:    make(chan struct{}),
	}
	c.root.prev, c.root.next = &c.root, &c.root
	go func() {
		ticker := time.NewTicker(sweepEvery)
		defer ticker.Stop()
		for {
			select {
			case now := <-ticker.C:
				c.sweep(now)
			case <-c.done:
				return
			}
		}
	}()
	return c
}

// Get returns the value of a key, and loads it if need be.
func (c *Cache[K, V]) Get(ctx context.Context, key K, from Loader[K, V]) (value V, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.entries == nil {
		return value, ErrClosed
	} else if e, ok := c.entries[key]; ok && time.Now().Before(e.expires) {
		c.stats.Hits++
		return e.value, nil
	}
	c.stats.Misses++
	if value, err = from.Load(ctx, key); err != nil {
		return value, fmt.Errorf("loading %v: %w", key, err)
	}
	e := &entry[K, V]{key: key, value: value, expires: time.Now().Add(time.Minute)}
	e.prev, e.next = &c.root, c.root.next
	e.prev.next, e.next.prev = e, e
	c.entries[key] = e
	return value, nil
}

/*
sweep drops what has expired. The oldest entries
are at the back, so it can stop at the first live one.
*/
func (c *Cache[K, V]) sweep(now time.Time) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for e := c.root.prev; e != &c.root; e = c.root.prev {
		if e.expires.After(now) && len(c.entries) <= defaultSize {
			break
		}
		e.prev.next, e.next.prev = e.next, e.prev
		delete(c.entries, e.key)
		c.stats.Evicted += 1
	}
}
