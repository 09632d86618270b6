package corpus

import "slices"

const (
	contextLines = 3
	maxDiffCells = 1 << 22 // past this, the lines between the first and last difference all count as changed
)

// diff returns the lines of want and got, each after "- ", "+ " or two spaces.
// Long stretches with no difference are cut.
func diff(want, got []string) []string {
	head, tail := 0, 0
	for head < min(len(want), len(got)) && want[head] == got[head] {
		head++
	}
	for head+tail < min(len(want), len(got)) && want[len(want)-1-tail] == got[len(got)-1-tail] {
		tail++
	}
	return cutUnchanged(slices.Concat(
		marked("  ", want[:head]),
		align(want[head:len(want)-tail], got[head:len(got)-tail]),
		marked("  ", want[len(want)-tail:]),
	))
}

func marked(mark string, lines []string) []string {
	out := make([]string, len(lines))
	for i, s := range lines {
		out[i] = mark + s
	}
	return out
}

// align marks the lines that are not in a longest common subsequence.
func align(want, got []string) []string {
	var out []string
	i, j := 0, 0
	if len(want) <= maxDiffCells/(len(got)+1) {
		common := commonLengths(want, got)
		for i < len(want) && j < len(got) {
			switch {
			case want[i] == got[j]:
				out, i, j = append(out, "  "+want[i]), i+1, j+1
			case common[i+1][j] >= common[i][j+1]:
				out, i = append(out, "- "+want[i]), i+1
			default:
				out, j = append(out, "+ "+got[j]), j+1
			}
		}
	}
	return slices.Concat(out, marked("- ", want[i:]), marked("+ ", got[j:]))
}

// commonLengths returns, for each i and j, how many lines want[i:] and got[j:] have in common.
func commonLengths(want, got []string) [][]int32 {
	common := make([][]int32, len(want)+1)
	common[len(want)] = make([]int32, len(got)+1)
	for i := len(want) - 1; i >= 0; i-- {
		common[i] = make([]int32, len(got)+1)
		for j := len(got) - 1; j >= 0; j-- {
			if want[i] == got[j] {
				common[i][j] = common[i+1][j+1] + 1
			} else {
				common[i][j] = max(common[i+1][j], common[i][j+1])
			}
		}
	}
	return common
}

func cutUnchanged(lines []string) []string {
	const gap = "  ..."
	changed := func(s string) bool { return s[0] != ' ' }
	var out []string
	for i, s := range lines {
		if slices.ContainsFunc(lines[max(i-contextLines, 0):min(i+contextLines+1, len(lines))], changed) {
			out = append(out, s)
		} else if len(out) == 0 || out[len(out)-1] != gap {
			out = append(out, gap)
		}
	}
	return out
}
