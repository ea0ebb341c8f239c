module github.com/borderbasis/borderbasis

go 1.23

require (
	github.com/stretchr/testify v1.10.0
	golang.org/x/sys v0.30.0
	golang.org/x/term v0.29.0
	gonum.org/v1/gonum v0.15.1
)

require (
	github.com/davecgh/go-spew v1.1.1 // indirect
	github.com/pmezard/go-difflib v1.0.0 // indirect
	gopkg.in/yaml.v3 v3.0.1 // indirect
)
