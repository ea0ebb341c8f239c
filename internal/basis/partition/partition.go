// Package partition groups indices into connected components, such as the variables
// in the graph of a term.
package partition

// Partition is a union-find structure on some of the indices below a bound, its
// members.
type Partition struct {
	parent  []int32 // one more than the parent, or 0 for an index that is no member
	members []int32
}

// New returns a partition of no members, for indices below n.
func New(n int) *Partition { return &Partition{parent: make([]int32, n)} }

// Reset removes all members.
func (p *Partition) Reset() {
	for _, j := range p.members {
		p.parent[j] = 0
	}
	p.members = p.members[:0]
}

// Members returns the members. They are valid until the next Reset.
func (p *Partition) Members() []int32 { return p.members }

// Has reports whether j is a member.
func (p *Partition) Has(j int32) bool { return p.parent[j] != 0 }

// Find returns the last index in the component of j, and makes j a member if it
// is none.
func (p *Partition) Find(j int32) int32 {
	if !p.Has(j) {
		p.parent[j], p.members = j+1, append(p.members, j)
	}
	for p.parent[j] != j+1 {
		p.parent[j] = p.parent[p.parent[j]-1]
		j = p.parent[j] - 1
	}
	return j
}

// Join connects j and k, and returns the last index in their component.
func (p *Partition) Join(j, k int32) int32 {
	if p.parent[j] == j+1 && p.parent[k] == j+1 {
		return j
	}
	j, k = p.Find(j), p.Find(k)
	p.parent[min(j, k)] = max(j, k) + 1
	return max(j, k)
}
