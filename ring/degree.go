package ring

import "slices"

// A Degree is an element of the grading group ZZ^n. It is never changed in place.
type Degree []int

// Add returns d+e.
func (d Degree) Add(e Degree) Degree { return d.plus(1, e) }

// Sub returns d-e.
func (d Degree) Sub(e Degree) Degree { return d.plus(-1, e) }

// Scale returns n*d.
func (d Degree) Scale(n int) Degree { return d.plus(n-1, d) }

// Neg returns -d.
func (d Degree) Neg() Degree { return d.Scale(-1) }

func (d Degree) plus(n int, e Degree) Degree {
	sum := make(Degree, len(d))
	for i := range d {
		sum[i] = d[i] + n*e[i]
	}
	return sum
}

// Equal reports whether d and e are the same.
func (d Degree) Equal(e Degree) bool { return slices.Equal(d, e) }

// IsZero reports whether every component is 0.
func (d Degree) IsZero() bool { return !slices.ContainsFunc(d, func(x int) bool { return x != 0 }) }

// Dot returns the value at d of a linear form. A nil form gives 0.
func (d Degree) Dot(form []int) int {
	sum := 0
	for i, w := range form {
		sum += w * d[i]
	}
	return sum
}

// ZeroDegree returns the degree of a constant.
func (r *Ring) ZeroDegree() Degree { return make(Degree, r.DegreeLength()) }

// MonomialDegree returns the degree of the monomial with the given exponents.
func (r *Ring) MonomialDegree(exponents []int32) Degree {
	d := r.ZeroDegree()
	r.degreeInto(d, exponents)
	return d
}

func (r *Ring) degreeInto(d Degree, exponents []int32) {
	clear(d)
	for v, e := range exponents {
		if e != 0 {
			for i, x := range r.spec.Degrees[v] {
				d[i] += int(e) * x
			}
		}
	}
}

// Degree returns the componentwise maximum of the terms' degrees, and whether
// they are all the same. The zero polynomial gives nil and true.
func (f *Poly) Degree() (degree Degree, homogeneous bool) {
	homogeneous = true
	d := f.ring.ZeroDegree()
	for i, exponents := range f.Terms() {
		f.ring.degreeInto(d, exponents)
		if i == 0 {
			degree = slices.Clone(d)
		}
		for j, x := range d {
			homogeneous = homogeneous && x == degree[j]
			degree[j] = max(degree[j], x)
		}
	}
	return degree, homogeneous
}

// IsHomogeneous reports whether all terms have the same degree.
func (f *Poly) IsHomogeneous() bool {
	_, homogeneous := f.Degree()
	return homogeneous
}

// WeightRange returns the least and the greatest weighted degree of a term.
// Nil weights are all 1. The zero polynomial gives 0 and -1.
func (f *Poly) WeightRange(weights []int) (low, high int) {
	high = -1
	for i, exponents := range f.Terms() {
		w := Weight(exponents, weights)
		if i == 0 {
			low, high = w, w
		}
		low, high = min(low, w), max(high, w)
	}
	return low, high
}

// Weight returns the weighted degree of a monomial. Nil weights are all 1.
func Weight(exponents []int32, weights []int) int {
	sum := 0
	if weights == nil {
		for _, e := range exponents {
			sum += int(e)
		}
	}
	for v, w := range weights {
		sum += w * int(exponents[v])
	}
	return sum
}

// TotalDegree returns the greatest sum of exponents of a term, or -1 for 0.
func (f *Poly) TotalDegree() int {
	_, high := f.WeightRange(nil)
	return high
}

// DegreeIn returns the greatest exponent of variable v, or -1 for 0.
func (f *Poly) DegreeIn(v int) int {
	high := -1
	for i := range f.Len() {
		if e := int(f.Exponent(i, v)); i == 0 || e > high {
			high = e
		}
	}
	return high
}

// MaxExponents returns the greatest exponent of each variable, at least 0.
func (f *Poly) MaxExponents() []int32 {
	high := make([]int32, f.ring.Vars())
	for _, exponents := range f.Terms() {
		for v, e := range exponents {
			high[v] = max(high[v], e)
		}
	}
	return high
}

// MinExponents returns the least exponent of each variable, or zeros for 0.
func (f *Poly) MinExponents() []int32 {
	low := make([]int32, f.ring.Vars())
	for i, exponents := range f.Terms() {
		for v, e := range exponents {
			if i == 0 || e < low[v] {
				low[v] = e
			}
		}
	}
	return low
}

// Support returns the variables that occur in f, in increasing order.
func (f *Poly) Support() []int {
	var support []int
	for v := range f.ring.Vars() {
		for i := range f.Len() {
			if f.Exponent(i, v) != 0 {
				support = append(support, v)
				break
			}
		}
	}
	return support
}
