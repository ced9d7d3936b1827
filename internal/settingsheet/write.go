// Package settingsheet writes one group of a device's settings as a table, and reads such a table back.
package settingsheet

import (
	"fmt"
	"strings"

	"baylogic/internal/link"
	"baylogic/internal/table"
)

// The headings that are read. Each begins with the English and the Chinese that are written.
var (
	nameHeadings  = []string{"Setting", "定值项", "Name", "Address", "Target", "名称", "地址"}
	labelHeadings = []string{"Label", "标签"}
	valueHeadings = []string{"Value", "整定值", "New value", "新值"}
	unitHeadings  = []string{"Unit", "单位", "Units"}
)

// timeUnit stands in its own column, so that a spreadsheet can reckon with the number.
const timeUnit = "ms"

// Sheet gives a group's settings, with Chinese headings for the language "zh". Soft links belong to no group and are
// left out, so that loading an old sheet never switches one.
func Sheet(settings []link.Setting, group int, language string) table.Sheet {
	header := []string{nameHeadings[0], labelHeadings[0], valueHeadings[0], unitHeadings[0], "Project", "Minimum", "Maximum", "Step", "Choices"}
	if language == "zh" {
		header = []string{nameHeadings[1], labelHeadings[1], valueHeadings[1], unitHeadings[1], "工程值", "最小值", "最大值", "步长", "可选值"}
	}
	sheet := table.Sheet{Name: fmt.Sprintf("settings-group-%d", group), Header: header, Numeric: append([]string{header[2]}, header[4:8]...)}
	for _, s := range settings {
		if s.Link {
			continue
		}
		unit, suffix := s.Unit, ""
		if s.Type == "TIME" {
			unit, suffix = timeUnit, timeUnit
		}
		bare := func(value string) string { return strings.TrimSuffix(value, suffix) }
		sheet.Rows = append(sheet.Rows, []string{
			s.Name, s.Label, bare(s.In(group)), unit, bare(s.Project), bare(s.Min), bare(s.Max), bare(s.Step), strings.Join(s.Choices, " "),
		})
	}
	return sheet
}
