package rt

import (
	"runtime"
	"unsafe"
)

// Most of what a small object costs is spent in Go's allocator, and a program
// with one thread leaves other processors idle. So a goroutine, the supplier,
// allocates blanks ahead of need, and the program only takes them from a shelf.
// It never waits: if a shelf is empty it allocates for itself.
//
// Each blank is an object of its own that Go frees singly, and one in use does
// not point to the stock. So the stock adds a constant to the program's space.
//
// The shelves have no lock. That is sound while only one goroutine at a time
// makes Scheme values: see [AllowStock].

const (
	// batchBytes is what one order brings, and mostOrders is how many a shelf
	// keeps open. A larger stock no longer fits the processor's cache.
	batchBytes = 16 << 10
	mostOrders = 16

	// warmUpBytes is what a shelf serves before its first order, so that a short
	// program starts no goroutine and a rare size keeps no stock.
	warmUpBytes = 1 << 20

	// retryBytes is what an empty shelf serves before it looks for a delivery again.
	retryBytes = 2 << 10
)

// A shelf holds blanks of one Go type. A word of each that holds a pointer links it to the next.
type shelf struct {
	next unsafe.Pointer // the link in a blank
	kind

	served     int // bytes allocated directly, until it is time to look for a delivery
	open       int // orders
	deliveries chan unsafe.Pointer
}

// A kind describes a type of object.
type kind struct {
	new  func() unsafe.Pointer
	size int
	link int // the offset of that word
}

var stock struct {
	allowed bool
	used    []*shelf
	orders  chan order
}

// AllowStock promises that until [Thread.Fork] is called, only the caller makes
// Scheme values. So it is never called by a program with Go code of its own.
func AllowStock() { stock.allowed = runtime.GOMAXPROCS(0) > 1 && !Parallel() }

// closeStock empties the shelves for good, after which they are only read.
func closeStock() {
	if !stock.allowed {
		return
	}
	for _, s := range stock.used {
		s.next, s.served, s.open, s.deliveries = nil, 0, 0, nil
	}
	if stock.orders != nil {
		close(stock.orders)
	}
	stock.allowed, stock.used, stock.orders = false, nil, nil
}

// take returns a zero object.
func (s *shelf) take() unsafe.Pointer {
	p := s.blank()
	if p == nil {
		return s.new()
	}
	*(*unsafe.Pointer)(p) = nil
	return unsafe.Add(p, -s.link)
}

// blank returns an object whose first word, its link, the caller must set, or nil if the shelf
// is empty. It is for callers that know the type, and so allocate it faster than take.
func (s *shelf) blank() unsafe.Pointer { return s.blankOr((*shelf).missed) }

// blankOr takes missed as a parameter so that it inlines; see arithmetic.go.
func (s *shelf) blankOr(missed func(*shelf)) unsafe.Pointer {
	p := s.next
	if p != nil {
		s.next = *(*unsafe.Pointer)(p)
	} else if stock.allowed {
		missed(s)
	}
	return p
}

func (s *shelf) missed() {
	s.served += s.size
	if s.served >= warmUpBytes {
		s.receive()
	}
}

func (s *shelf) receive() {
	select {
	case s.next = <-s.deliveries:
		s.open--
	default:
		s.served = warmUpBytes - retryBytes
	}
	// Waking the supplier is slow, so orders go out together.
	if s.open <= mostOrders/2 {
		s.reorder()
	}
}

func (s *shelf) reorder() {
	if stock.orders == nil {
		stock.orders = make(chan order, mostOrders*shelfCount)
		go supply(stock.orders)
	}
	if s.deliveries == nil {
		s.deliveries, stock.used = make(chan unsafe.Pointer, mostOrders), append(stock.used, s)
	}
	for ; s.open < mostOrders; s.open++ {
		stock.orders <- order{s.kind, s.deliveries}
	}
}
