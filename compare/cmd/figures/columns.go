package main

// This file has a function for each column. A figure in parentheses is tree-sitter's.

import (
	"fmt"
	"log"

	"github.com/coppice-parser/coppice/compare"
	"github.com/coppice-parser/coppice/internal/slip"
)

var columns = []struct {
	heading string
	measure func(*subject) string
	ofTrees bool // an edition has only these, since it is otherwise like its language
}{
	{"Files", (*subject).count, true},
	{"With errors", (*subject).rejected, true},
	{"Agreement", (*subject).agreeing, true},
	{"Queries", (*subject).queries, true},
	{"MB/s", (*subject).speed, false},
	{"Memory", (*subject).memory, false},
	{"Confinement", (*subject).confinement, false},
	{"Indentation", (*subject).indentation, false},
}

// These keep a row to a few seconds, however large a language's files are.
const (
	timedBytes   = 1_500_000
	slippedBytes = 600_000
	slips        = 400
	speedRounds  = 3
)

// A subject is a language with the files that it is measured on.
type subject struct {
	*compare.Pair
	agreement    compare.Agreement
	hasPeer      bool
	timed, small []compare.File // without errors in either parser
}

// newSubject compares the trees. A language that has an edition follows the binding, and leaves the npm package to that.
func newSubject(name string, hasEdition bool) *subject {
	s := &subject{Pair: compare.NewPair(name)}
	if hasEdition {
		s.Package = ""
	}
	all := compare.Pick(s.Paths(set), *files, compare.AgreementLimit, nil)
	theirs, err := s.PeerTrees(all)
	if err != nil {
		log.Fatal(err)
	}
	s.agreement, s.hasPeer = s.Agree(all, theirs), s.HasWasm() || s.Theirs != nil
	if isEdition(name) {
		return s
	}
	for _, f := range all {
		isTimed := len(f.Src) <= compare.SpeedLimit && compare.Size(s.timed) < timedBytes
		isSmall := len(f.Src) <= compare.RepairLimit && compare.Size(s.small) < slippedBytes
		if !isTimed && !isSmall || !s.IsClean(f.Src) {
			continue
		}
		if isTimed {
			s.timed = append(s.timed, f)
		}
		if isSmall {
			s.small = append(s.small, f)
		}
	}
	return s
}

func beside(ours, theirs string, hasPeer bool) string {
	if hasPeer {
		return ours + " (" + theirs + ")"
	}
	return ours
}

func percent(value float64) string { return fmt.Sprintf("%.1f%%", value) }

func (s *subject) count() string { return fmt.Sprint(s.agreement.Valid) }

func (s *subject) rejected() string {
	return beside(fmt.Sprint(len(s.agreement.Rejected)), fmt.Sprint(s.agreement.PeerRejected), s.hasPeer)
}

func (s *subject) agreeing() string {
	if !s.hasPeer || s.OwnTest || s.agreement.Compared() == 0 {
		return ""
	}
	return percent(compare.Percent(s.agreement.Agreeing, s.agreement.Compared()))
}

func (s *subject) queries() string {
	if s.Package == "" {
		return ""
	}
	paths, compiled := s.PackageQueries(), 0
	for _, path := range paths {
		if len(s.QueryFaults(compare.Read(path))) == 0 {
			compiled++
		}
	}
	if len(paths) == 0 {
		return ""
	}
	return fmt.Sprintf("%d of %d", compiled, len(paths))
}

func (s *subject) speed() string {
	if len(s.timed) == 0 {
		return ""
	}
	// A small corpus is parsed several times in each round, so that the clock can tell.
	var round []compare.File
	for compare.Size(round) < timedBytes/2 {
		round = append(round, s.timed...)
	}
	rates := s.Speeds(round, speedRounds)
	return beside(fmt.Sprintf("%.1f", rates[0]), fmt.Sprintf("%.1f", rates[len(rates)-1]), s.Theirs != nil)
}

func (s *subject) memory() string {
	if len(s.timed) == 0 {
		return ""
	}
	ours, theirs := s.Memory(s.timed)
	return beside(fmt.Sprintf("%.1f", ours), fmt.Sprintf("%.0f", theirs), s.Theirs != nil)
}

func (s *subject) confinement() string {
	if len(s.small) == 0 {
		return ""
	}
	ours, theirs := s.Damage(s.small, compare.Trial{Mistake: slip.One, Errors: 1, Each: (slips-1)/len(s.small) + 1, Set: set})
	if ours.Mistakes < slips/20 {
		return "" // nearly every text is valid
	}
	return beside(percent(ours.Percent(ours.Confined)), percent(theirs.Percent(theirs.Confined)), s.Theirs != nil)
}

func (s *subject) indentation() string {
	if q, err := s.Ours.Query("indents"); q == nil || err != nil {
		return ""
	}
	all, _, _ := s.Indentation(s.small, false)
	if all.Changes == 0 {
		return ""
	}
	return percent(all.Percent())
}
