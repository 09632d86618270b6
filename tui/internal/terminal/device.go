package terminal

// This file stands between tcell and the terminal.

import (
	"bytes"
	"io"
	"sync"

	"github.com/gdamore/tcell/v2"
	"golang.org/x/text/encoding"
)

const chunkSize = 16 << 10

// A device is a terminal that seems to tcell to send nothing. Between Start and
// Drain, what it does send goes to chunks, as UTF-8.
type device struct {
	tcell.Tty
	codec   encoding.Encoding // nil to take the bytes as they are
	chunks  chan []byte
	resized chan struct{}
	lost    chan<- error

	mutex   sync.Mutex
	started bool
	drained chan struct{}
	reading sync.WaitGroup
}

func (d *device) Start() error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if err := d.Tty.Start(); err != nil {
		return err
	}
	drained := make(chan struct{})
	d.started, d.drained = true, drained
	d.reading.Go(func() { d.pump(drained) })
	return nil
}

func (d *device) pump(drained <-chan struct{}) {
	var in io.Reader = d.Tty
	if d.codec != nil {
		in = d.codec.NewDecoder().Reader(in)
	}
	for space := make([]byte, chunkSize); ; {
		n, err := in.Read(space)
		if isClosed(drained) {
			return
		}
		if err != nil {
			select {
			case d.lost <- err:
			default:
			}
			return
		}
		select {
		case d.chunks <- bytes.Clone(space[:n]):
		case <-drained:
			return
		}
	}
}

func (d *device) Read([]byte) (int, error) {
	d.mutex.Lock()
	drained := d.drained
	d.mutex.Unlock()
	<-drained
	return 0, io.EOF
}

// NotifyResize tells the editor and not tcell, which would draw from a goroutine of its own.
func (d *device) NotifyResize(func()) {
	d.Tty.NotifyResize(func() {
		select {
		case d.resized <- struct{}{}:
		default:
		}
	})
}

func (d *device) Drain() error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if isClosed(d.drained) {
		return nil
	}
	close(d.drained)
	return d.Tty.Drain()
}

// Stop may be called twice, and without Drain.
func (d *device) Stop() error {
	_ = d.Drain() // the modes are to be restored all the same
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if !d.started {
		return nil
	}
	d.started = false
	d.reading.Wait()
	return d.Tty.Stop()
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}
