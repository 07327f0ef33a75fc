package rt

import "unsafe"

// An instance is one array of values whose first element points to its type.

// A StructType describes the instances of one structure type. It must not
// change once it has instances or subtypes.
type StructType struct {
	Header
	Name       string
	Parent     *StructType
	Offset     int // fields that the ancestors have
	Fields     int // own fields that the constructor fills
	AutoCount  int // own fields, after those, that start as AutoValue
	AutoValue  Value
	FieldNames []string // of the own fields; nil if they have none
	Immutable  []bool   // by own field; may be short
	Inspector  Value    // an inspector; #f if the type is transparent; Void if none can inspect it
	Guard      Value    // a procedure or #f
	// Procedure makes instances applicable. It is a procedure that also gets
	// the instance, the absolute index of a field that holds one, or #f.
	Procedure  Value
	Properties map[Value]Value // own and inherited

	ancestors []*StructType // root first, itself last
}

// TypeName implements [Object].
func (*StructType) TypeName() string { return "struct-type" }

// Value returns s as a Value.
func (s *StructType) Value() Value { return ValueOf(s) }

// NewStructType returns a transparent type that inherits from parent, if any.
func NewStructType(name string, parent *StructType, fields int) *StructType {
	s := &StructType{
		Name: name, Parent: parent, Fields: fields,
		AutoValue: False, Inspector: False, Guard: False, Procedure: False,
	}
	if parent != nil {
		s.Offset, s.Procedure = parent.Size(), parent.Procedure
		s.ancestors = append(s.ancestors, parent.ancestors...)
		for property, v := range parent.Properties {
			s.SetProperty(property, v)
		}
	}
	s.ancestors = append(s.ancestors, s)
	ValueOf(s)
	return s
}

// SetProperty attaches a property to a type that is still being made.
func (s *StructType) SetProperty(property, v Value) {
	if s.Properties == nil {
		s.Properties = map[Value]Value{}
	}
	s.Properties[property] = v
}

// Size returns the number of fields in an instance, inherited ones included.
func (s *StructType) Size() int { return s.Offset + s.Fields + s.AutoCount }

// Ancestors returns the chain of types from the root to s.
func (s *StructType) Ancestors() []*StructType { return s.ancestors }

// Extends reports whether s is base or one of its subtypes.
func (s *StructType) Extends(base *StructType) bool {
	level := len(base.ancestors) - 1
	return level < len(s.ancestors) && s.ancestors[level] == base
}

// Has reports whether v is an instance of s or of a subtype.
func (s *StructType) Has(v Value) bool {
	actual := v.StructType()
	return actual == s || actual != nil && actual.Extends(s)
}

// New returns an instance with all the given fields, without running guards.
func (s *StructType) New(fields ...Value) Value {
	cells := newValues(len(fields) + 1)
	cells[0] = Value{p: unsafe.Pointer(s)}
	for i, v := range fields {
		cells[i+1] = v
	}
	return Value{p: unsafe.Add(unsafe.Pointer(&cells[0]), tagStruct)}
}

// StructType returns the type of an instance, or nil for any other value.
func (v Value) StructType() *StructType {
	if uintptr(v.p)&tagMask != tagStruct {
		return nil
	}
	return *(**StructType)(unsafe.Add(v.p, -tagStruct))
}

// Fields returns the fields of an instance, or nil for any other value.
func (v Value) Fields() []Value {
	s := v.StructType()
	if s == nil {
		return nil
	}
	return unsafe.Slice((*Value)(unsafe.Add(v.p, -tagStruct)), s.Size()+1)[1:]
}

// Property returns what the type of the instance v attaches to property.
func (v Value) Property(property Value) (Value, bool) {
	s := v.StructType()
	if s == nil {
		return False, false
	}
	attached, ok := s.Properties[property]
	return attached, ok
}

// A StructProperty is a key that struct types attach values to.
type StructProperty struct {
	Header
	Name  string
	Guard Value // a procedure of the value and the type's description, or #f
}

// TypeName implements [Object].
func (*StructProperty) TypeName() string { return "struct-type-property" }

// NewStructProperty returns a new property.
func NewStructProperty(name string, guard Value) Value {
	return ValueOf(&StructProperty{Name: name, Guard: guard})
}

// An Inspector controls access to the fields of struct types.
type Inspector struct {
	Header
	Superior *Inspector
}

// TypeName implements [Object].
func (*Inspector) TypeName() string { return "inspector" }

// Controls reports whether i may see what was made under the inspector
// owner, given as in [StructType.Inspector].
func (i *Inspector) Controls(owner Value) bool {
	below, ok := As[*Inspector](owner)
	for ok && below != nil {
		below = below.Superior
		if below == i {
			return true
		}
	}
	return owner.IsFalse()
}

// CurrentInspector is current-inspector.
//
//scheme:constant current-inspector handle
var CurrentInspector = NewParameter("current-inspector", ValueOf(&Inspector{}),
	Accepting("current-inspector", "inspector", Is[*Inspector]))

// CanInspect reports whether t's current inspector controls the own fields of s.
func (t *Thread) CanInspect(s *StructType) bool {
	current, _ := As[*Inspector](CurrentInspector.Get(t))
	return current.Controls(s.Inspector)
}
