module github.com/coppice-parser/coppice/compare

go 1.26.0

require (
	github.com/alecthomas/chroma/v2 v2.27.0
	github.com/coppice-parser/coppice v0.0.0
	github.com/klauspost/compress v1.21.0
	github.com/smacker/go-tree-sitter v0.0.0-20240827094217-dd81d9e9be82
	github.com/stretchr/testify v1.12.1
	github.com/yuin/goldmark v1.8.7
)

require (
	github.com/dlclark/regexp2/v2 v2.2.1 // indirect
	github.com/pelletier/go-toml/v2 v2.4.3 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
)

replace github.com/coppice-parser/coppice => ../
