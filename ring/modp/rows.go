package modp

import "math/bits"

// PanelRows is the number of rows that are reduced side by side.
const PanelRows = 8

// A Column holds one column of a panel of rows, in one cache line. The entries are sums
// of products whose remainder has not been taken yet.
type Column [PanelRows]uint64

// A Delayed does arithmetic on sums of products of residues, and keeps those
// sums inside 64 bits without dividing.
type Delayed struct {
	p          uint64
	reciprocal uint64 // 2^64/p, rounded down
	fold       uint64 // the largest multiple of p up to 2^63
	roomy      bool   // no sum can reach 2^63
}

// NewDelayed returns the arithmetic modulo p < 2^31 for sums of at most the
// given number of products.
func NewDelayed(p uint32, products int) Delayed {
	q := uint64(p)
	return Delayed{p: q, reciprocal: ^uint64(0) / q, fold: 1 << 63 / q * q, roomy: uint64(products) < 1<<63/(q*q)}
}

// Residue returns x modulo p.
func (d *Delayed) Residue(x uint64) uint32 {
	quotient, _ := bits.Mul64(x, d.reciprocal)
	r := x - quotient*d.p
	return uint32(min(r, r-d.p))
}

// AddPanel adds coefs[i]*factors to sums[columns[i]], for each i. The factors
// and coefficients are at most p, and every column must lie inside sums.
func (d *Delayed) AddPanel(sums []Column, columns, coefs []uint32, factors *Column) {
	if len(columns) > 0 {
		d.addPanel(sums, columns, coefs[:len(columns)], factors)
	}
}

// AddDense adds coefs[i]*factor to sums[i], for each i.
func (d *Delayed) AddDense(sums []uint64, coefs []uint32, factor uint32) {
	d.addDense(sums[:len(coefs)], coefs, uint64(factor))
}

// AddSparse adds coefs[i]*factor to sums[columns[i]], for each i.
func (d *Delayed) AddSparse(sums []uint64, columns, coefs []uint32, factor uint32) {
	coefs = coefs[:len(columns)]
	for i, c := range columns {
		sums[c] = folded(sums[c]+uint64(coefs[i])*uint64(factor), d.fold)
	}
}

// folded brings x < 2^63 + 2^62 back below 2^63.
func folded(x, fold uint64) uint64 { return x - fold&uint64(int64(x)>>63) }

func addPanelPortable(sums []Column, columns, coefs []uint32, factors *Column) {
	f := *factors
	for i, column := range columns {
		s, c := &sums[column], uint64(coefs[i])
		s[0] += c * f[0]
		s[1] += c * f[1]
		s[2] += c * f[2]
		s[3] += c * f[3]
		s[4] += c * f[4]
		s[5] += c * f[5]
		s[6] += c * f[6]
		s[7] += c * f[7]
	}
}

func foldPanelPortable(sums []Column, columns, coefs []uint32, factors *Column, fold uint64) {
	for i, column := range columns {
		s, c := &sums[column], uint64(coefs[i])
		for lane, f := range factors {
			s[lane] = folded(s[lane]+c*f, fold)
		}
	}
}

func foldDensePortable(sums []uint64, coefs []uint32, factor, fold uint64) {
	for i, c := range coefs {
		sums[i] = folded(sums[i]+uint64(c)*factor, fold)
	}
}
