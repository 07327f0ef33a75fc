package rt

import (
	"runtime/metrics"
	"time"
	"unsafe"
)

// An order asks for one batch. It is a copy, so the supplier shares no memory with the shelf.
type order struct {
	kind
	deliveries chan<- unsafe.Pointer
}

// supply fills orders until the stock is closed; see stock.go.
//
// It rests while the collector marks. Marking then ends sooner, having an idle
// processor, and less of what was made meanwhile has to wait for the next cycle.
func supply(orders <-chan order) {
	const ordersPerLook, rest = 16, 300 * time.Microsecond
	collector, filled := newCollectorWatch(), 0
	for o := range orders {
		filled++
		for filled%ordersPerLook == 0 && collector.isMarking() {
			time.Sleep(rest)
		}
		first := unsafe.Add(o.new(), o.link)
		last := first
		for range batchBytes/o.size - 1 {
			blank := unsafe.Add(o.new(), o.link)
			*(*unsafe.Pointer)(last), last = blank, blank
		}
		o.deliveries <- first
	}
}

// A collectorWatch guesses the collector's phase, which Go does not publish, from
// its pauses: one starts the marking and one ends the cycle. A wrong guess only costs time.
type collectorWatch struct {
	samples []metrics.Sample
	cycles  uint64
	pauses  uint64 // when the last of those ended
}

func newCollectorWatch() *collectorWatch {
	return &collectorWatch{samples: []metrics.Sample{{Name: "/gc/cycles/total:gc-cycles"}, {Name: "/sched/pauses/total/gc:seconds"}}}
}

func (w *collectorWatch) isMarking() bool {
	metrics.Read(w.samples)
	cycles, pauses := w.samples[0].Value.Uint64(), uint64(0)
	for _, count := range w.samples[1].Value.Float64Histogram().Counts {
		pauses += count
	}
	if cycles != w.cycles {
		// The last pause is counted just after its cycle is.
		w.cycles, w.pauses = cycles, max(pauses, 2*cycles)
	}
	return pauses > w.pauses
}
