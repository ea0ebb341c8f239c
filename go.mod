module github.com/borderbasis/borderbasis

go 1.23

require (
	github.com/stretchr/testify v1.10.0
	golang.org/x/sys v0.30.0
)
