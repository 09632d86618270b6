package repair

// This file keeps patches with their diagnostics, so that an editor can offer to make them.

import (
	"slices"

	"github.com/coppice-parser/coppice/internal/packed"
)

// ownPatch returns an attempt's last patch, less a closer that the job around it inserts.
func (a *attempt) ownPatch() patch {
	p := a.patch
	if a.Unread != nil && len(p.Insert) > 0 {
		p.Insert = p.Insert[:len(p.Insert)-1]
	}
	return p
}

func withPatches(note packed.Note, patches []patch) packed.Note {
	for _, p := range patches {
		kept := packed.Patch{Start: int(p.From) - note.Start, End: int(p.From) - note.Start, Below: p.Below}
		if p.Skipped != nil {
			kept.Start, kept.End = int(p.Skipped[len(p.Skipped)-1].Start)-note.Start, int(p.To)-note.Start
		}
		for _, t := range p.Insert {
			kept.Insert = append(kept.Insert, t.Literal)
		}
		note.Patches = append(note.Patches, kept)
	}
	slices.SortFunc(note.Patches, func(a, b packed.Patch) int { return a.Start - b.Start })
	return note
}
