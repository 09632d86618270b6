package index

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSearchKeepsTheBestWhereverTheyLie(t *testing.T) {
	open := map[string][]Symbol{
		"a": {{Name: "readAllFiles"}, {Name: "readHeader"}, {Name: "unread"}, {Name: "readFolders"}, {Name: "readJournal"}, {Name: "readBlock"}},
		"z": {{Name: "reader"}, {Name: "Read"}},
	}
	var names []string
	for _, hit := range new(Index).Search("read", open, 2) {
		names = append(names, hit.Name)
	}
	assert.Equal(t, []string{"Read", "reader"}, names)
}
