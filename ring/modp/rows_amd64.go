//go:build !purego

package modp

func (d *Delayed) addPanel(sums []Column, columns, coefs []uint32, factors *Column) {
	switch {
	case hasAVX512 && d.roomy:
		addPanelAVX512(sums, columns, coefs, factors)
	case hasAVX512:
		foldPanelAVX512(sums, columns, coefs, factors, d.fold)
	case hasAVX2 && d.roomy:
		addPanelAVX2(sums, columns, coefs, factors)
	case hasAVX2:
		foldPanelAVX2(sums, columns, coefs, factors, d.fold)
	case d.roomy:
		addPanelPortable(sums, columns, coefs, factors)
	default:
		foldPanelPortable(sums, columns, coefs, factors, d.fold)
	}
}

func (d *Delayed) addDense(sums []uint64, coefs []uint32, factor uint64) {
	done := 0
	if hasAVX2 && len(coefs) >= 4 {
		done = len(coefs) &^ 3
		foldDenseAVX2(sums, coefs[:done], factor, d.fold)
	}
	foldDensePortable(sums[done:], coefs[done:], factor, d.fold)
}

// The kernels need at least one coefficient; foldDenseAVX2 needs a multiple of 4.

//go:noescape
func addPanelAVX2(sums []Column, columns, coefs []uint32, factors *Column)

//go:noescape
func foldPanelAVX2(sums []Column, columns, coefs []uint32, factors *Column, fold uint64)

//go:noescape
func addPanelAVX512(sums []Column, columns, coefs []uint32, factors *Column)

//go:noescape
func foldPanelAVX512(sums []Column, columns, coefs []uint32, factors *Column, fold uint64)

//go:noescape
func foldDenseAVX2(sums []uint64, coefs []uint32, factor, fold uint64)
