package interpolate

import (
	"m2lite/ring/coeff"
	"m2lite/ring/modp"
)

// An eliminator takes determinants at modp.Width points at once, by Crout's LU
// decomposition: each entry of L and U is one sum of products, reduced once. It
// stores -L. Every lane exchanges rows on its own.
type eliminator struct {
	size int
	// cells is the matrix row by row, and then the constant 1.
	cells                 []modp.Lanes
	across, down, scratch []int32
}

func newEliminator(size int) *eliminator {
	e := &eliminator{size: size, cells: make([]modp.Lanes, size*size+1), scratch: make([]int32, size)}
	e.cells[size*size] = ones()
	for t := range size {
		e.across, e.down = append(e.across, int32(t)), append(e.down, int32(t*size))
	}
	return e
}

func ones() (lanes modp.Lanes) {
	for l := range lanes {
		lanes[l] = 1
	}
	return lanes
}

// determinant destroys the matrix in cells.
func (e *eliminator) determinant(k coeff.PrimeField, field *modp.LaneField, det *modp.Lanes) {
	n, a, first := e.size, e.cells, e.across[:1]
	running := [2]modp.Lanes{ones()} // the determinant so far, and -1/pivot
	for j := range n {
		at := e.scratch[:j+1]
		for t := range j {
			at[t] = int32(t*n + j)
		}
		at[j] = int32(n * n)
		for i := j; i < n && j > 0; i++ {
			field.Dot(&a[i*n+j], a[i*n:], e.across[:j+1], a, at)
		}
		e.choosePivots(k, j, &running[0])
		field.Dot(&running[0], running[:], first, a[j*n+j:], first)
		if j == n-1 {
			break
		}
		negatedInverses(k, &running[1], &a[j*n+j])
		for t := range j {
			at[t] = int32(j*n + t)
		}
		for i := j + 1; i < n; i++ {
			field.Dot(&a[i*n+j], a[i*n+j:], first, running[1:], first)
			field.Dot(&a[j*n+i], a, at, a[i:], e.down[:j+1])
		}
	}
	*det = running[0]
}

// choosePivots makes cell (j, j) a unit in every lane, and corrects det for it.
func (e *eliminator) choosePivots(k coeff.PrimeField, j int, det *modp.Lanes) {
	n, a := e.size, e.cells
	for l := range modp.Width {
		i := j
		for i < n && a[i*n+j][l] == 0 {
			i++
		}
		switch {
		case i == n:
			det[l], a[j*n+j][l] = 0, 1
		case i > j:
			det[l] = k.Sub32(0, det[l])
			for c := range n {
				a[i*n+c][l], a[j*n+c][l] = a[j*n+c][l], a[i*n+c][l]
			}
		}
	}
}

// negatedInverses sets dst to -1/units, with a single inversion.
func negatedInverses(k coeff.PrimeField, dst, units *modp.Lanes) {
	product := uint32(1)
	for l, x := range units {
		dst[l], product = product, k.Mul32(product, x)
	}
	inverse := k.P - k.Inv32(product)
	for l := modp.Width - 1; l >= 0; l-- {
		dst[l], inverse = k.Mul32(dst[l], inverse), k.Mul32(inverse, units[l])
	}
}
