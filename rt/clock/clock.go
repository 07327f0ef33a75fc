package clock

import (
	"runtime/debug"
	"time"

	"github.com/scheme2go/scheme2go/rt"
)

// started is the origin of the monotonic clock.
var started = time.Now()

// Seconds is current-seconds.
//
//scheme:primitive current-seconds
func Seconds() int { return int(time.Now().Unix()) }

// Milliseconds is current-milliseconds.
//
//scheme:primitive current-milliseconds
func Milliseconds() int { return int(time.Now().UnixMilli()) }

// InexactMilliseconds is current-inexact-milliseconds.
//
//scheme:primitive current-inexact-milliseconds
func InexactMilliseconds() float64 { return float64(time.Now().UnixMicro()) / 1000 }

// ProcessMilliseconds is current-process-milliseconds.
//
//scheme:primitive current-process-milliseconds
func ProcessMilliseconds() int { return int(processorTime().Milliseconds()) }

// GCMilliseconds is current-gc-milliseconds. Go collects while the program
// runs, so this counts only the time for which the collector stopped it.
//
//scheme:primitive current-gc-milliseconds
func GCMilliseconds() int { return int(collections().PauseTotal.Milliseconds()) }

func collections() (stats debug.GCStats) {
	debug.ReadGCStats(&stats)
	return stats
}

// Jiffy returns the microseconds since the program started. It never decreases.
//
//scheme:primitive %current-jiffy
func Jiffy() int { return int(time.Since(started).Microseconds()) }

// TimeApply is time-apply.
//
//scheme:primitive time-apply
func TimeApply(t *rt.Thread, d rt.Depth, f, arguments rt.Value) rt.Value {
	const who = "time-apply"
	if !rt.IsProcedure(f) {
		panic(rt.WrongArgument(who, "procedure", 0, f, arguments))
	}
	args, ok := rt.ListItems(arguments)
	if !ok {
		panic(rt.WrongArgument(who, "proper list", 1, f, arguments))
	}
	before := readTimers()
	result := t.CallN(d+1, f, args)
	if result.Unwinding() {
		return t.Save(resumeTimed, 0, before[:]...)
	}
	return timed(t, before, result)
}

// timers are the processor, real and collector times, in milliseconds.
type timers [3]rt.Value

func readTimers() timers {
	return timers{
		rt.Int(int64(ProcessMilliseconds())),
		rt.Int(time.Since(started).Milliseconds()),
		rt.Int(int64(GCMilliseconds())),
	}
}

func resumeTimed(t *rt.Thread, _ rt.Depth, f *rt.Frame, result rt.Value) rt.Value {
	return timed(t, timers(f.AllSaved()), result)
}

func timed(t *rt.Thread, before timers, result rt.Value) rt.Value {
	results := []rt.Value{rt.List(t.Results(result)...)}
	for i, now := range readTimers() {
		results = append(results, rt.Int(now.Fixnum()-before[i].Fixnum()))
	}
	return t.Values(results...)
}
