//go:build coppice_nobundle

package queries

import "embed"

var bundled embed.FS // empty
