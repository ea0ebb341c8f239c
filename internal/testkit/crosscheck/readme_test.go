package crosscheck

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

// The README's first Go block is a program, and its second goes on from there.
func TestReadmeCodeRuns(t *testing.T) {
	readme := strings.ReplaceAll(string(fixture.Must(os.ReadFile("../../../README.md"))), "\r\n", "\n")
	blocks := func(language string) (texts []string) {
		for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(readme, -1) {
			texts = append(texts, match[1])
		}
		return texts
	}
	code := blocks("go")
	require.Len(t, code, 2)
	program := strings.TrimSuffix(code[0], "}\n") + "ctx := context.Background()\n" + code[1] + "}\n"
	program = strings.Replace(program, "import (", `import ("github.com/borderbasis/borderbasis/border"`, 1)
	path := filepath.Join(t.TempDir(), "main.go")
	require.NoError(t, os.WriteFile(path, []byte(program), 0o600))

	output, err := exec.Command("go", "run", path).CombinedOutput()
	require.NoError(t, err, "%s", output)
	_, comment, _ := strings.Cut(code[1], "// ")
	assert.Equal(t, blocks("text")[0]+comment, string(output))
}
