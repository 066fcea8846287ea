package value

// SemilinearMapClass is not below Matrix, whose operations assume one ring.
var SemilinearMapClass = Predeclare("SemilinearMap", nil, HashTableClass)

// A SemilinearMap is a map of modules over a map of their rings.
type SemilinearMap struct {
	Caching
	Source *Module
	Over   *RingMap
	// Images is the map over the target's ring from a free module, whose
	// generators stand for those of Source.
	Images *Matrix
}

// Class returns SemilinearMap.
func (*SemilinearMap) Class() *Class { return SemilinearMapClass }

// Hash depends on the entries.
func (f *SemilinearMap) Hash() uint32 { return f.Images.Hash() }

// Same reports whether other has the same source, ring map and images.
func (f *SemilinearMap) Same(other Value) bool {
	g, ok := other.(*SemilinearMap)
	return ok && f.Source.Same(g.Source) && Same(f.Over, g.Over) && f.Images.Same(g.Images)
}
