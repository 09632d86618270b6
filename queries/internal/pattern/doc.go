// Package pattern reads a query file into terms: its patterns as they were
// written, with the place of every word. It knows no grammar and no tree, and
// opens no file.
package pattern
