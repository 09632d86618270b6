//go:build !coppice_nobundle

package queries

import "embed"

//go:embed */*.scm
var bundled embed.FS
