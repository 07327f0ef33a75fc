package port

import (
	"io"
	"os"
	"sync"
	"sync/atomic"

	"github.com/scheme2go/scheme2go/rt"
	"github.com/scheme2go/scheme2go/rt/events"
)

// A Port is what input and output ports have in common.
type Port struct {
	// Name is what object-name returns, and the source of syntax read from the port.
	Name rt.Value
	// Origin is for the port's maker, to recognise its own ports by.
	Origin any
	// ErrorType is the exception raised when the operating system fails.
	ErrorType *rt.StructType

	file    *os.File // of a file-stream port
	closer  io.Closer
	custom  *customHooks
	changed events.Signal

	lock         sync.Mutex // guards the rest, and the buffers
	registration *events.Registration
	closed       bool
	kind         atomic.Int32 // a kind
	mode         bufferMode
	counter      *counter // nil until lines are counted
}

// A kind restricts a port to text or to bytes, as the standards do.
type kind uint8

const (
	textualAndBinary kind = iota
	textualOnly
	binaryOnly
)

type bufferMode uint8

const (
	blockBuffered bufferMode = iota
	lineBuffered
	unbuffered
)

const bufferSize = 32 << 10

// ObjectName returns the port's name.
func (p *Port) ObjectName() rt.Value { return p.Name }

// File returns the file of a file-stream port, or nil.
func (p *Port) File() *os.File { return p.file }

// Closed reports whether the port has been closed.
func (p *Port) Closed() bool {
	p.lock.Lock()
	defer p.lock.Unlock()
	return p.closed
}

func (p *Port) attach(name rt.Value, device any) {
	p.Name, p.ErrorType = name, rt.ExnFail
	p.file, _ = device.(*os.File)
	p.closer, _ = device.(io.Closer)
}

func (p *Port) manage(t *rt.Thread, who string, self rt.Value, shutDown func()) {
	registration := events.Manage(t, who, self, shutDown)
	p.lock.Lock()
	defer p.lock.Unlock()
	p.registration = registration
}

// markClosed needs the lock. It reports whether the port was open.
func (p *Port) markClosed() bool {
	wasOpen := !p.closed
	p.closed = true
	p.registration.Release()
	p.changed.Broadcast()
	return wasOpen
}

// lockOpen takes the lock, or fails if the port is closed.
func (p *Port) lockOpen(who, direction string) {
	p.lock.Lock()
	if p.closed {
		p.lock.Unlock()
		panic(rt.Fail(rt.ExnFail, "%s: %s port is closed", who, direction))
	}
}

func isRegular(file *os.File) bool {
	if file == nil {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

// isTerminal takes any character device but the null device for a terminal.
func isTerminal(file *os.File) bool {
	if file == nil {
		return false
	}
	info, err := file.Stat()
	if err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err != nil || !os.SameFile(info, null)
}
