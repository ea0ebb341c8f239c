package staircase

// Partition groups some of the variables into connected components. It serves
// for the graph of a term m, whose vertices are the variables x_j with m/x_j
// outside the order module.
type Partition struct {
	parent  []int32 // one more than the parent, or 0 for a variable that is no vertex
	members []int32
}

// NewPartition returns an empty partition for n variables.
func NewPartition(n int) *Partition { return &Partition{parent: make([]int32, n)} }

// Reset removes all vertices.
func (p *Partition) Reset() {
	for _, j := range p.members {
		p.parent[j] = 0
	}
	p.members = p.members[:0]
}

// Members returns the vertices. They are valid until the next Reset.
func (p *Partition) Members() []int32 { return p.members }

// Has reports whether j is a vertex.
func (p *Partition) Has(j int32) bool { return p.parent[j] != 0 }

// Find returns the last variable in the component of j, and makes j a vertex
// if it is none.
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

// Join connects j and k.
func (p *Partition) Join(j, k int32) {
	j, k = p.Find(j), p.Find(k)
	p.parent[min(j, k)] = max(j, k) + 1
}
