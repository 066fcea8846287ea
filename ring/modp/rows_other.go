//go:build !amd64 || purego

package modp

func (d *Delayed) addPanel(sums []Column, columns, coefs []uint32, factors *Column) {
	if d.roomy {
		addPanelPortable(sums, columns, coefs, factors)
	} else {
		foldPanelPortable(sums, columns, coefs, factors, d.fold)
	}
}

func (d *Delayed) addDense(sums []uint64, coefs []uint32, factor uint64) {
	foldDensePortable(sums, coefs, factor, d.fold)
}
