package rt

import "runtime"

// A value is two words, which no instruction moves together. These operations
// take the box's lock, and so are atomic and ordered among themselves.

// These name the type, which a type parameter would look up on every call.

func boxArgument(who string, v Value) *Box {
	box, ok := v.Object().(*Box)
	if !ok {
		panic(WrongType(who, "box", v))
	}
	return box
}

func mutableBoxArgument(who string, v Value) *Box {
	box, ok := v.Object().(*Box)
	if !ok || box.Immutable {
		panic(WrongType(who, "mutable box", v))
	}
	return box
}

func (b *Box) load() Value {
	if !Parallel() {
		return b.Content
	}
	b.lock.Lock()
	defer b.lock.Unlock()
	return b.Content
}

// AtomicUnbox is atomic-unbox.
//
//scheme:primitive %atomic-unbox stores
func AtomicUnbox(v Value) Value { return boxArgument("atomic-unbox", v).load() }

// AtomicSwap is atomic-box-swap!.
//
//scheme:primitive %atomic-box-swap! stores
func AtomicSwap(v, content Value) (old Value) {
	box := mutableBoxArgument("atomic-box-swap!", v)
	box.lock.Lock()
	defer box.lock.Unlock()
	old, box.Content = box.Content, content
	return old
}

// CompareAndSwap is box-cas!. It never fails spuriously.
//
//scheme:primitive %box-cas! stores
func CompareAndSwap(v, expected, content Value) bool {
	box := mutableBoxArgument("box-cas!", v)
	if Parallel() {
		box.lock.Lock()
		defer box.lock.Unlock()
	}
	if box.Content != expected {
		return false
	}
	box.Content = content
	return true
}

// The state of a promise that may stand for another is a box. It holds a thunk,
// an outcome that is no procedure or box, or the state that it has come to share.

func (b *Box) sharedState() (*Box, Value) {
	for {
		content := b.load()
		shared, ok := As[*Box](content)
		if !ok {
			return b, content
		}
		b = shared
	}
}

// PromiseContent returns the thunk or the outcome in the state of a promise.
//
//scheme:primitive %promise-content stores
func PromiseContent(state Value) Value {
	_, content := boxArgument("force", state).sharedState()
	return content
}

// AdoptPromise makes the state waiting, if it still holds thunk, take over from
// the state next. Sharing it lets a chain of promises be forced in constant space.
//
//scheme:primitive %adopt-promise! stores
func AdoptPromise(waiting, thunk, next Value) {
	for {
		heir, _ := mutableBoxArgument("force", waiting).sharedState()
		giver, _ := mutableBoxArgument("force", next).sharedState()
		if heir == giver || heir.adopt(thunk, giver) {
			return
		}
		runtime.Gosched()
	}
}

// adopt reports false if another thread got in its way.
func (b *Box) adopt(thunk Value, giver *Box) bool {
	if Parallel() {
		b.lock.Lock()
		defer b.lock.Unlock()
		if !giver.lock.TryLock() {
			return false
		}
		defer giver.lock.Unlock()
	}
	if IsBox(b.Content) || IsBox(giver.Content) {
		return false
	}
	if b.Content == thunk {
		b.Content = giver.Content
		if IsProcedure(b.Content) {
			giver.Content = b.Self()
		}
	}
	return true
}
