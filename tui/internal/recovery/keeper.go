package recovery

// This file keeps a journal up with the editor, from a goroutine of its own.

import (
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/coppice-parser/coppice/text"
	"github.com/coppice-parser/coppice/tui/internal/disk"
)

const (
	// interval is how long a change waits to be written. The disk has the rest of two seconds.
	interval = 500 * time.Millisecond
	// slack is how far a journal may outgrow twice its text before it is written anew.
	slack = 1 << 20
)

// A Draft is the text that is being edited.
type Draft struct {
	File     disk.File
	Text     text.Rope
	Unsaved  bool
	Restored string // the path of the recovery file that it came from, if that is still there
}

// A Keeper keeps the latest draft that it was given. It is safe to share between goroutines.
type Keeper struct {
	mutex   sync.Mutex // never held while the disk works
	draft   Draft
	due     *time.Timer // nil while the journal is up to date
	failure error
	own     []string // the paths of the journals that it has made

	writing sync.Mutex
	journal *journal
	path    string // of the file that the journal is for
	closed  bool
}

// Keep has the draft written soon, and returns at once.
func (k *Keeper) Keep(d Draft) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.draft = d
	if k.due == nil {
		k.due = time.AfterFunc(interval, k.Flush)
	}
}

// Failure returns why the last draft could not be written, or nil.
func (k *Keeper) Failure() error {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return k.failure
}

func (k *Keeper) take() Draft {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if k.due != nil {
		k.due.Stop()
		k.due = nil
	}
	return k.draft
}

// Flush writes the draft now.
func (k *Keeper) Flush() {
	k.writing.Lock()
	defer k.writing.Unlock()
	if k.closed {
		return
	}
	var err error
	if d := k.take(); d.Unsaved {
		err = k.write(d)
	} else {
		k.claim(d.File.Path)
	}
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.failure = err
}

// claim leaves an empty journal, by which other editors know of this one. For so little, none is put beside the file.
func (k *Keeper) claim(path string) {
	if k.journal != nil && k.path == path && k.journal.empty() == nil {
		return
	}
	p := placeOf(path)
	j, _ := k.open(p, p.state) // without one, the first unsaved text tries again
	k.adopt(j, path)
}

func (k *Keeper) write(d Draft) error {
	c := content{header{Version: version, Base: d.File.Base}, d.Text}
	if d.Restored != "" {
		c.Replaces = filepath.Base(d.Restored)
	}
	if j := k.journal; j != nil && k.path == d.File.Path && (j.size == 0 || j.header == c.header && j.size <= 2*d.Text.Len()+slack) {
		if j.write(c) == nil {
			return nil
		}
		j.header = header{} // its end may be torn, so nothing more goes after it
	}
	p := placeOf(d.File.Path)
	return p.anywhere(func(dir string) error {
		j, err := k.open(p, dir)
		if err == nil {
			err = j.write(c)
		}
		if err != nil {
			j.remove()
			return err
		}
		disk.SyncFolder(dir)
		k.adopt(j, d.File.Path)
		return nil
	})
}

// open notes the journal as the keeper's own before it locks it, so that it is never taken for another editor's.
func (k *Keeper) open(p place, dir string) (*journal, error) {
	file, err := p.create(dir, journalSuffix)
	if err != nil {
		return nil, err
	}
	k.mutex.Lock()
	k.own = append(k.own, file.Name())
	k.mutex.Unlock()
	lock(file)
	return &journal{file: file}, nil
}

func (k *Keeper) adopt(j *journal, path string) {
	k.journal.remove()
	k.journal, k.path = j, path
}

// Shared reports whether another editor of this user has the file open.
func (k *Keeper) Shared(path string) bool {
	p := placeOf(path)
	return slices.ContainsFunc(p.list(p.state, journalSuffix), func(journal string) bool { return inUse(journal) && !k.owns(journal) })
}

func (k *Keeper) owns(journal string) bool {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return slices.Contains(k.own, journal)
}

// Close removes the journal, whose text is saved or unwanted.
func (k *Keeper) Close() {
	k.writing.Lock()
	defer k.writing.Unlock()
	k.take()
	k.closed = true
	k.adopt(nil, "")
}

// Rescue is Close for an editor that must stop. It leaves unsaved text in a
// copy, and returns the copy's path. If that fails, the journal stays.
func (k *Keeper) Rescue() (path string, d Draft, err error) {
	d = k.take()
	if d.Unsaved {
		path, err = placeOf(d.File.Path).writeCopy(d.File, d.Text)
		if err != nil {
			k.Flush() // a few more bytes may fit where a whole copy does not
			return "", d, err
		}
		if d.Restored != "" {
			_ = os.Remove(d.Restored) // at worst it is offered again
		}
	}
	k.Close()
	return path, d, nil
}
